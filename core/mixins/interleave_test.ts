import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import {
  around,
  type Constructor,
  exclude,
  extend,
  type Handle,
  include,
  mix,
  type Mixin,
  prepend,
  reversible,
} from "@hookmix/core";
import { loose } from "../../tests/helpers/loose.ts";
import { names, snapshot, traced, tracedClass } from "../../tests/helpers/mixins.ts";

type TracedClass = Constructor<{ trace(): string[] }>;

const VERBS = loose({ include, prepend, extend, exclude });
const script = fc.record({
  root: fc.constantFrom("bare", "derived", "mixed"),
  dependencies: fc.array(fc.subarray([0, 1, 2, 3], { maxLength: 2 }), {
    minLength: 5,
    maxLength: 5,
  }),
  steps: fc.array(
    fc.record({
      verb: fc.constantFrom("include", "prepend", "extend", "exclude", "exclude", "hook", "unhook"),
      target: fc.nat(3),
      mixin: fc.nat(4),
    }),
    { maxLength: 25, size: "max" },
  ),
});

type Script = typeof script extends fc.Arbitrary<infer Value> ? Value : never;

function build({ root, dependencies }: Script) {
  const mixins: Mixin[] = [];
  for (const [at, needs] of dependencies.entries()) {
    const includes = needs.filter((n) => n < at).map((n) => mixins[n]);
    const hook = (host: TracedClass) => void around(host, "trace", (_host, go) => go());
    mixins.push(traced(`M${at}`, { includes, included: hook, prepended: hook, inherited: hook }));
  }
  const A = tracedClass("A", { bare: undefined, derived: Object, mixed: mix() }[root]);
  const B = tracedClass("B", A);
  const C = class C extends B {};
  return { mixins, targets: [A, B, C, new C()] };
}

function play(steps: Script["steps"], { mixins, targets }: ReturnType<typeof build>) {
  const hooks: Handle[] = [];
  const state = () => targets.map((each) => [snapshot(each), names(each)]);
  for (const { verb, target, mixin } of steps) {
    const host: TracedClass | InstanceType<TracedClass> = targets[target];
    const before = state();
    if (verb === "unhook") hooks.splice(mixin % hooks.length, 1)[0]?.remove();
    else if (verb === "hook") {
      hooks.push(around(host, "trace", (_host, go) => ["hook", ...go()]));
    } else {
      try {
        VERBS[verb](host, mixins[mixin]);
      } catch (error) {
        assert(/needs|holds|does not have|is no class/.test(String(error)), String(error));
        assertEquals(state(), before);
      }
    }
    const trace = targets[3].trace();
    assertEquals(trace.filter((name: string) => name === "hook").length, hooks.length);
    const expected = names(targets[3]).filter((name) => name !== "C");
    assertEquals(trace.filter((name: string) => name !== "hook"), expected);
    const statics = names(targets[2], { static: true }).filter((name) => name !== "C");
    assertEquals(targets[2].trace(), statics);
  }
  return hooks;
}

const SETTINGS = { seed: 20261221, numRuns: 200 };

Deno.test("interleaved changes keep super true to ancestors, and undoing them restores the hosts", () => {
  fc.assert(
    fc.property(script, (given) => {
      const world = build(given);
      const original = world.targets.map(snapshot);
      const hooks = play(given.steps, world);
      for (const mixin of [...world.mixins].reverse()) {
        for (const host of [...world.targets].reverse()) {
          try {
            exclude(host, mixin);
          } catch (error) {
            assert(/holds|does not have/.test(String(error)), String(error));
          }
        }
        hooks.shift()?.remove();
      }
      for (const hook of hooks) hook.remove();
      assertEquals(world.targets.map(snapshot), original);
    }),
    SETTINGS,
  );
});

Deno.test("reversible takes back any run of changes, excludes too", () => {
  fc.assert(
    fc.property(script, fc.nat(10), (given, split) => {
      const world = build(given);
      const steps = given.steps.filter(({ verb }) => !verb.includes("hook"));
      play(steps.slice(0, split), world);
      const order = () => world.targets.map((each) => [names(each), each.trace()]);
      const original = order();
      reversible(() => play(steps.slice(split), world)).remove();
      assertEquals(order(), original);
    }),
    SETTINGS,
  );
});
