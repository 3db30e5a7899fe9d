// Law 4: a plugin that goes leaves the program as if it had never been loaded.

import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  around,
  defineMethod,
  extend,
  finalize,
  include,
  methodMissing,
  mix,
  mixin,
  prepend,
} from "@hookmix/core";
import { attributes, callbacks, classAttributes, PluginRegistry } from "@hookmix/concerns";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { names, tracedClass } from "../../tests/helpers/mixins.ts";

const marking = (mark: string) => (_: Loose, go: Loose) => [mark, ...go()];

/** What a mixin may have besides its `trace`. */
const FEATURES: Record<string, (name: string) => { options?: object; body?(cls: Loose): void }> = {
  none: () => ({}),
  hook(name) {
    const hook = (host: Loose) => around(host, "work", marking(`hook of ${name}`));
    return { options: { included: hook, prepended: hook, extended: hook } };
  },
  guard: (name) => ({
    options: {
      methodAdded: (host: Loose, key: string) =>
        key === "who" && around(host, key, marking(`guard of ${name}`)),
    },
  }),
  attribute: (name) => ({ options: { includes: [attributes({ [`of${name}`]: name })] } }),
  member: (name) => ({ body: (cls) => defineMethod(cls, `only${name}`, () => name) }),
};

const MIXIN_COUNT = 4;
const mixinShapes = fc.array(
  fc.record({
    feature: fc.constantFrom(...Object.keys(FEATURES)),
    needs: fc.array(fc.nat(), { maxLength: 2 }),
    needsBy: fc.constantFrom("includes", "includes", "calls", "calls on a plain class"),
  }),
  { minLength: MIXIN_COUNT, maxLength: MIXIN_COUNT },
);

const KINDS = [
  "include",
  "prepend",
  "extend",
  "hook",
  "callback",
  "define",
  "missing",
  "list",
  "set",
];
const act = fc.record({
  kind: fc.constantFrom("include", "include", "include", ...KINDS),
  on: fc.oneof(fc.constant(0), fc.nat(5)),
  picks: fc.array(fc.nat(MIXIN_COUNT - 1), { minLength: 1, maxLength: 2 }),
});
const acts = fc.array(act, { minLength: 1, maxLength: 3 });
const step = fc.record({
  by: fc.constantFrom("plugin", "plugin", "plugin", "application", "subclass", "object"),
  acts,
});
const change = fc.record({
  at: fc.nat(),
  how: fc.constantFrom("unload", "unload", "replace", "failed replace", "failed load"),
  acts,
});

type Of<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;
type Act = Of<typeof act>;
type Step = Of<typeof step>;

function createMixins(shapes: Of<typeof mixinShapes>): Loose[] {
  const mixins: Loose[] = [];
  for (const [at, { feature, needs, needsBy }] of shapes.entries()) {
    const name = `M${at}`;
    const { options = {}, body }: Loose = FEATURES[feature]!(name);
    const needed = at ? needs.map((each) => mixins[each % at]) : [];
    const [listed, called] = needsBy === "includes" ? [needed, []] : [[], needed];
    const includes = [...options.includes ?? [], ...listed];
    const factory = (Base: Loose) => {
      const Plain = needsBy === "calls on a plain class" ? tracedClass(`in ${name}`, Base) : Base;
      const cls = tracedClass(name, called.reduce((cls, each) => each(cls), Plain));
      body?.(cls);
      return cls;
    };
    mixins.push(mixin(name, factory, { ...options, includes }));
  }
  return mixins;
}

/** Runs the steps. One that is `undefined` stands for a plugin that was never loaded. */
function build(shapes: Of<typeof mixinShapes>, steps: readonly (Step | undefined)[]) {
  const mixins = createMixins(shapes);
  const Base = mix(callbacks("boot"), classAttributes({ list: () => [], theme: "" }));
  class App extends Base {
    work(): string[] {
      return [];
    }
    who(): string[] {
      return ["own"];
    }
  }
  const classes: Loose[] = [App];
  const objects: Loose[] = [new App()];
  const registry = new PluginRegistry(App);
  /** How many classes and objects there were at each step. */
  const counts: [number, number][] = [];

  function perform(at: number, list: readonly Act[]): void {
    const [classCount, objectCount] = counts[at]!;
    for (const [index, { kind, on, picks }] of list.entries()) {
      const cls = classes[on % classCount];
      const chosen = picks.map((pick) => mixins[pick]);
      const mark = `${at}.${index}`;
      if (kind === "include") include(cls, ...chosen);
      if (kind === "prepend") prepend(cls, ...chosen);
      if (kind === "extend") extend(objects[on % objectCount], ...chosen);
      if (kind === "hook") around(cls, picks[0]! % 2 ? "work" : "who", marking(mark));
      if (kind === "callback") cls.aroundBoot(marking(mark));
      if (kind === "define") defineMethod(cls, "who", () => [mark]);
      if (kind === "missing") methodMissing(cls, /^lost$/, () => mark);
      if (kind === "list") loose(App).list = [...App.list, mark];
      if (kind === "set") loose(App).theme = picks[0]! % 2 ? mark : loose(App).theme + mark;
    }
  }

  const pluginOf = (at: number, list: readonly Act[], fails = false) => ({
    name: `p${at}`,
    setup() {
      perform(at, list);
      if (fails) throw new Error("broken");
    },
  });

  for (const [at, each] of steps.entries()) {
    counts.push([classes.length, objects.length]);
    if (!each) continue;
    const { on, picks, kind } = each.acts[0]!;
    const Parent = classes[on % classes.length];
    if (each.by === "plugin") registry.load(pluginOf(at, each.acts));
    // What the application has computed from a plugin's value can't be computed again.
    if (each.by === "application") perform(at, each.acts.filter(({ kind }) => kind !== "set"));
    if (each.by === "object") objects.push(extend(new Parent(), mixins[picks[0]!]));
    if (each.by === "subclass") {
      const chosen = kind === "include" ? picks.map((pick) => mixins[pick]) : [];
      classes.push(finalize(tracedClass(`C${at}`, mix(Parent, ...chosen as []))));
    }
  }
  counts.push([classes.length, objects.length]);

  const observeOne = (object: Loose) => ({
    ancestors: names(object),
    calls: [object.trace?.(), object.work(), object.who(), object.lost?.()],
    callbacks: object.runCallbacks("boot", () => []),
    settings: [object.list, object.theme],
    members: mixins.map(({ name }) => [object[`of${name}`], object[`only${name}`]?.()]),
  });
  const observe = () => [...objects, ...classes.map((cls) => new cls())].map(observeOne);
  return { registry, pluginOf, observe };
}

Deno.test("after each unload, replace or failure, a program is the one built afresh from what is left", () => {
  const property = fc.property(
    mixinShapes,
    fc.array(step, { minLength: 2, maxLength: 7 }),
    fc.array(change, { minLength: 1, maxLength: 4 }),
    (shapes, initial, changes) => {
      const steps: (Step | undefined)[] = [...initial];
      const { registry, pluginOf, observe } = build(shapes, steps);
      observe();
      for (const { at: pick, how, acts } of changes) {
        const loaded = [...steps.keys()].filter((at) => steps[at]?.by === "plugin");
        if (loaded.length === 0) return;
        const at = loaded[pick % loaded.length]!;
        if (how === "unload") {
          registry.unload(`p${at}`);
          steps[at] = undefined;
        } else if (how === "replace") {
          registry.replace(`p${at}`, pluginOf(at, acts));
          steps[at] = { by: "plugin", acts };
        } else if (how === "failed replace") {
          assertThrows(
            () => registry.replace(`p${at}`, pluginOf(at, acts, true)),
            TypeError,
            "broken",
          );
        } else {
          assertThrows(
            () => registry.load(pluginOf(steps.length, acts, true)),
            TypeError,
            "broken",
          );
        }
        assertEquals(observe(), build(shapes, steps).observe());
      }
    },
  );
  fc.assert(property, {
    seed: 34,
    numRuns: 400,
  });
});
