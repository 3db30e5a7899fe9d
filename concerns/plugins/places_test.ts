import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  aliasMethod,
  around,
  before,
  defineMethod,
  extend,
  halt,
  include,
  methodMissing,
  mix,
  prepend,
  removeMethod,
} from "@hookmix/core";
import { attributes, callbacks, classAttributes, PluginRegistry } from "@hookmix/concerns";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { traced } from "../../tests/helpers/mixins.ts";

/** Each way to add something whose order shows. */
const ADDITIONS: Record<string, (App: Loose, one: object, mark: string) => unknown> = {
  hook: (App, _one, mark) => around(App, loose("trace"), (_: Loose, go: Loose) => [mark, ...go()]),
  callback: (App, _one, mark) => App.aroundBoot((_: Loose, go: Loose) => [mark, ...go()]),
  include: (App, _one, mark) => include(App, traced(mark)),
  prepend: (App, _one, mark) => prepend(App, traced(mark)),
  extend: (_App, one, mark) => extend(one, traced(mark)),
  define: (App, _one, mark) => defineMethod(App, "who", () => mark),
  missing: (App, _one, mark) => methodMissing(App, /^lost$/, () => mark),
  setting: (App, _one, mark) => App.theme = mark,
  normalizer: (App, _one, mark) => App.normalizes("text", (text: string) => text + mark),
};

Deno.test("after any replacement, all that a plugin adds is where it was among the others'", () => {
  const step = fc.record({
    byPlugin: fc.boolean(),
    kinds: fc.array(fc.constantFrom(...Object.keys(ADDITIONS)), { minLength: 1, maxLength: 4 }),
  });
  const swap = fc.record({ at: fc.nat(), fails: fc.boolean() });
  const steps = fc.array(step, { minLength: 2, maxLength: 6 });
  const property = fc.property(steps, fc.array(swap, { maxLength: 3 }), (list, swaps) => {
    const Base = mix(traced("Base"), callbacks("boot"), classAttributes({ theme: "" }));
    const App: Loose = class extends mix(Base, attributes({ text: "" })) {};
    const one = new App();
    const registry = new PluginRegistry(App);
    const plugins: { name: string; setup(): void }[] = [];
    for (const [at, { byPlugin, kinds }] of list.entries()) {
      const setup = () =>
        kinds.forEach((kind, each) => ADDITIONS[kind]!(App, one, `${at}.${each}`));
      if (!byPlugin) setup();
      else {
        plugins.push({ name: `p${at}`, setup });
        registry.load(plugins.at(-1)!);
      }
    }
    const observe = () => [
      one.trace(),
      one.runCallbacks("boot", () => []),
      [one.who?.(), one.lost?.(), App.theme, one.assign({ text: "" }).text],
    ];
    const expected = observe();
    for (const { at, fails } of plugins.length > 0 ? swaps : []) {
      const { name, setup } = plugins[at % plugins.length]!;
      const broken = { name, setup: () => (setup(), loose(null).fail) };
      if (fails) assertThrows(() => registry.replace(name, broken), TypeError, name);
      else registry.replace(name, { name, setup });
      assertEquals(observe(), expected);
    }
  });
  fc.assert(property, { seed: 19, numRuns: 200 });
});

Deno.test("a guard that a new version brings goes ahead of what the application added later", () => {
  const app = { open: () => "opened" };
  const plugins = new PluginRegistry(app);
  plugins.load({ name: "guard" });
  before(app, "open", () => halt("cached"));
  plugins.replace("guard", { name: "guard", setup: () => before(app, "open", () => halt("no")) });
  assertEquals(app.open(), "no");
});

Deno.test("definitions come off in any order, and the newest that is left stands", () => {
  const kinds = fc.array(fc.constantFrom("define", "define", "alias", "remove"), { maxLength: 5 });
  const property = fc.property(kinds, fc.array(fc.nat()), (list, picks) => {
    class App {
      who() {
        return "own";
      }
      other() {
        return "other";
      }
    }
    const on: { gives?: string; handle?: { remove(): void } }[] = [{ gives: "own" }];
    for (const [at, kind] of list.entries()) {
      if (kind === "define") {
        on.push({ gives: `${at}`, handle: defineMethod(App, "who", () => `${at}`) });
      } else if (kind === "alias") {
        on.push({ gives: "other", handle: aliasMethod(App, "who", "other") });
      } else if (on.at(-1)!.gives) on.push({ handle: removeMethod(App, "who") });
    }
    for (let turn = 0; on.length > 1; turn++) {
      on.splice(1 + (picks[turn] ?? 0) % (on.length - 1), 1)[0]!.handle!.remove();
      assertEquals(new App().who?.(), on.at(-1)!.gives);
    }
  });
  fc.assert(property, { seed: 19, numRuns: 300 });
});

Deno.test("a method that the application has assigned stays above a plugin's", () => {
  const app = { who: () => "own" };
  const plugins = new PluginRegistry(app);
  const plugin = () => ({ name: "a", setup: () => defineMethod(app, "who", () => "plugin") });
  plugins.load(plugin());
  app.who = () => "assigned";
  plugins.replace("a", plugin());
  assertEquals(app.who(), "assigned");
});

Deno.test("a plugin may be an instance with fields, on which its methods are called", async () => {
  class Greeter {
    name = "greeter";
    options = { word: "hi" };
    setup(host: { word?: string }) {
      host.word = this.options.word;
    }
    start() {
      return this.options;
    }
  }
  const [host, greeter] = [{ word: "" }, new Greeter()];
  const plugins = new PluginRegistry(host);
  plugins.load(greeter);
  await plugins.start();
  assertEquals([host.word, plugins.get(greeter).word], ["hi", "hi"]);
  class Slip {
    name = "slip";
    setpu = () => {};
  }
  for (const slip of [new Slip(), { ...new Slip(), start() {} }]) {
    assertThrows(() => plugins.load(slip), TypeError, 'unknown option "setpu"');
  }
});
