import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { after, around, before, defineMethod, include, mix, mixin, prepend } from "@hookmix/core";
import { callbacks, PluginRegistry, Validations } from "@hookmix/concerns";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { traced } from "../../tests/helpers/mixins.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

Deno.test("a hook that start adds comes off at the stop", async () => {
  const [app, log] = [{ run() {} }, [] as string[]];
  const plugins = new PluginRegistry(app);
  plugins.load({ name: "a", start: () => void before(app, "run", () => log.push("hook")) });
  for (let round = 0; round < 2; round++) {
    await plugins.start();
    app.run();
    await plugins.stop();
    app.run();
  }
  assertEquals(log, ["hook", "hook"]);
});

Deno.test("onStop takes a handle or a disposable", async () => {
  const [app, log] = [{ run() {} }, [] as string[]];
  const plugins = new PluginRegistry(app);
  plugins.load({
    name: "a",
    async start(_app, { onStop }) {
      await Promise.resolve();
      onStop(after(app, "run", () => log.push("hook")));
      onStop({ [Symbol.asyncDispose]: () => Promise.resolve(void log.push("closed")) });
      assertThrows(() => onStop(loose({})), TypeError, "a function, a handle or a disposable");
    },
  });
  await plugins.start();
  app.run();
  await plugins.stop();
  app.run();
  assertEquals(log, ["hook", "closed"]);
});

Deno.test("a clean-up that setup returns is warned of once", async () => {
  const plugins = new PluginRegistry({});
  const timer = { name: "timer", setup: () => () => {} };
  const warnings = await warningsOf(() => {
    plugins.load(timer);
    plugins.unload("timer");
    plugins.load(timer);
  });
  assertEquals(warnings.length, 1);
  assertMatch(warnings[0]!, /"timer".*onUndo/);
});

Deno.test("a setup that ends in a call of ours is not warned of", async () => {
  class App extends mix() {
    run() {}
  }
  const warnings = await warningsOf(() =>
    new PluginRegistry(App).load(
      { name: "a", setup: (host) => include(host, traced("A")) },
      { name: "b", setup: (host) => before(host, "run", () => {}) },
    )
  );
  assertEquals(warnings, []);
});

Deno.test("a method stop is warned of, unless the plugin gave onStop a step", async () => {
  class Pool {
    name = "pool";
    start(_host: object, _context: Loose) {}
    stop() {}
  }
  class GoodPool extends Pool {
    override start(_host: object, { onStop }: Loose) {
      onStop(() => this.stop());
    }
  }
  const run = (plugin: Pool) =>
    warningsOf(async () => {
      const plugins = new PluginRegistry({});
      plugins.load(plugin);
      await plugins.start();
      await plugins.stop();
    });
  assertMatch((await run(new Pool())).join(), /"pool".*onStop/);
  assertEquals(await run(new GoodPool()), []);
});

Deno.test("a subclass keeps the mixin that it asked for when a plugin goes", () => {
  class Model extends mix() {}
  const plugins = new PluginRegistry(Model);
  plugins.load({ name: "a", includes: [Validations] });
  class User extends mix(Model, Validations) {}
  plugins.unload("a");
  assert(new User().isValid());
  assert(!("isValid" in new Model()));
});

Deno.test("a replace keeps the state of another plugin's mixin", () => {
  const Counting = mixin("Counting", (Base) =>
    class extends Base {
      #count = 0;
      count() {
        return ++this.#count;
      }
    });
  class App extends mix() {}
  const plugins = new PluginRegistry(App);
  plugins.load({ name: "a", includes: [traced("A")] }, { name: "b", includes: [Counting] });
  const app: Loose = new App();
  app.count();
  plugins.replace("a", { name: "a", includes: [traced("A2")] });
  assertEquals(app.count(), 2);
});

Deno.test("a later plugin is set up again only if it may have read what the replaced one did", () => {
  const app: Loose = { run() {} };
  const read: unknown[] = [];
  const plugins = new PluginRegistry(app);
  const hooking = () => ({ name: "a", setup: () => before(app, loose("run"), () => {}) });
  plugins.load(hooking(), { name: "b", setup: () => void read.push(app.word?.()) });
  plugins.replace("a", hooking());
  assertEquals(read, [undefined]);
  plugins.replace("a", { name: "a", setup: () => defineMethod(app, "word", () => "new") });
  assertEquals(read, [undefined, "new"]);
});

Deno.test("an error about a plugin's hook names the plugin", () => {
  const app = { run() {} };
  const setup = () => before(app, "run", loose(() => Promise.resolve()));
  new PluginRegistry(app).load({ name: "slow", version: "1.0.0", description: "Waits", setup });
  assertThrows(() => app.run(), TypeError, "[plugin slow]");
});

/** What a plugin or the application can do. `pick` chooses a mixin, or the callback to skip. */
const act = fc.record({
  by: fc.constantFrom("plugin", "plugin", "application", "subclass"),
  kind: fc.constantFrom("include", "include", "callback", "skip", "prepend", "hook"),
  pick: fc.nat(2),
});
type Act = typeof act extends fc.Arbitrary<infer Value> ? Value : never;

/** Builds a program from the acts, without the plugins in `gone`. */
function program(acts: readonly Act[], gone: readonly number[]) {
  const App: Loose = class extends mix(traced("Base"), callbacks("boot")) {};
  const classes = [App];
  const mixins = ["M0", "M1", "M2"].map((name) => traced(name));
  const registry = new PluginRegistry(App);
  const plugins = new Map<number, Loose>();
  const marks = acts.map((_act, at) => (_: Loose, go: Loose) => [at, ...go()]);
  for (const [at, { by, kind, pick }] of acts.entries()) {
    const target = acts.findIndex((each, index) => index >= pick && each.kind === "callback");
    const canSkip = by !== "plugin" && target >= 0 && target < at && !gone.includes(target) &&
      acts[target]!.by !== "subclass";
    const work = (host: Loose) => {
      if (kind === "include") include(host, mixins[pick]!);
      if (kind === "prepend") prepend(host, mixins[pick]!);
      if (kind === "callback") host.aroundBoot(marks[at]);
      if (kind === "hook") around(host, loose("trace"), marks[at]!);
      if (kind === "skip" && canSkip) host.skipCallback("boot", marks[target]);
    };
    if (by === "application") work(App);
    else if (by === "subclass") work(classes[classes.push(class extends App {}) - 1]);
    else if (!gone.includes(at)) {
      plugins.set(at, { name: `p${at}`, setup: work });
      registry.load(plugins.get(at));
    }
  }
  const observe = () =>
    classes.map((Class) => [new Class().trace(), new Class().runCallbacks("boot", () => [])]);
  return { registry, plugins, observe };
}

Deno.test("after each unload or replace, a program behaves as one built afresh from what is left", () => {
  const change = fc.record({ at: fc.nat(), how: fc.constantFrom("unload", "same", "broken") });
  const acts = fc.array(act, { minLength: 3, maxLength: 8 });
  const property = fc.property(acts, fc.array(change, { maxLength: 4 }), (list, changes) => {
    const gone: number[] = [];
    const { registry, plugins, observe } = program(list, gone);
    for (const change of changes) {
      if (plugins.size === 0) break;
      const [at, plugin] = [...plugins][change.at % plugins.size]!;
      if (change.how === "unload") {
        registry.unload(plugin.name);
        plugins.delete(at);
        gone.push(at);
      } else if (change.how === "same") registry.replace(plugin.name, { ...plugin });
      else {
        const setup = (host: Loose) => (plugin.setup(host), loose(null).fail);
        assertThrows(() => registry.replace(plugin.name, { ...plugin, setup }), TypeError);
      }
      assertEquals(observe(), program(list, gone).observe());
    }
  });
  fc.assert(property, { seed: 26, numRuns: 400 });
});
