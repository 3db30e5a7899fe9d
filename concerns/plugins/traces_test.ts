// What a plugin could leave behind, or take with it.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { around, defineMethod, finalize, include, methodMissing, mix, mixin } from "@hookmix/core";
import { attributes, classAttributes, PluginRegistry, Validations } from "@hookmix/concerns";
import { boolean, integer } from "@hookmix/concerns/types";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { traced } from "../../tests/helpers/mixins.ts";

function guardedApp(): Loose {
  const Guarded = mixin("Guarded", (Base) => class extends Base {}, {
    methodAdded: (host: Loose, name) => around(host, name, (_, proceed) => `guard ${proceed()}`),
  });
  class App extends mix(Guarded) {
    read() {
      return "own";
    }
  }
  around(finalize(App), "read", (_, proceed) => `cache ${proceed()}`);
  return App;
}

Deno.test("a guard from methodAdded keeps its place while a plugin's definition comes and goes", () => {
  const App = guardedApp();
  const plugins = new PluginRegistry(App);
  const setup = () => defineMethod(App, "read", () => "plugin");
  plugins.load({ name: "a", setup });
  assertEquals(new App().read(), "guard cache plugin");
  plugins.unload("a");
  assertEquals(new App().read(), "guard cache own");
  assertThrows(() => plugins.load({ name: "b", setup: () => (setup(), JSON.parse("{")) }));
  assertEquals(new App().read(), "guard cache own");
});

Deno.test("a list that two plugins have added to loses only the item of the one that goes", () => {
  class App extends mix(classAttributes({ origins: () => ["own"] })) {}
  const plugins = new PluginRegistry(App);
  const adding = (name: string) => ({
    name,
    setup: () => void (App.origins = [...App.origins, name]),
  });
  let setups = 0;
  plugins.load(adding("a"), adding("b"), { name: "unconcerned", setup: () => void setups++ });
  plugins.unload("a");
  assertEquals([App.origins, setups], [["own", "b"], 1]);
  plugins.unload("b");
  assertEquals(App.origins, ["own"]);
});

Deno.test("a subclass keeps the default of attributes that two plugins gave its parent", () => {
  const Ranked = attributes({ rank: 3 });
  class App extends mix() {}
  const plugins = new PluginRegistry(App);
  plugins.load({ name: "a", includes: [Ranked] }, { name: "b", includes: [Ranked] });
  const Child = include(class extends App {}, Ranked);
  assertEquals(new Child().rank, 3);
  plugins.unload("a");
  plugins.unload("b");
  assertEquals([new Child().rank, "rank" in new App()], [3, false]);
});

Deno.test("a subclass with methodMissing forwards to no method that has gone", () => {
  class App extends mix() {}
  const plugins = new PluginRegistry(App);
  plugins.load({ name: "a", includes: [traced("A")] });
  const Child: Loose = class extends App {};
  methodMissing(Child, /^trace$/, (_, { method }) => `no ${method}`);
  assertEquals(new Child().trace(), ["A"]);
  plugins.unload("a");
  assertEquals(new Child().trace(), "no trace");
});

Deno.test("a record keeps nothing of an attribute that has gone", () => {
  class App extends mix(attributes({ name: "" }), Validations) {}
  const plugins = new PluginRegistry(App);
  plugins.load({
    name: "a",
    includes: [attributes({ size: integer({ default: 0 }), rank: integer({ default: 0 }) })],
  });
  const record = loose(new App());
  Object.assign(record, { size: "big", rank: 7 });
  assert(!record.isValid());
  plugins.unload("a");
  assert(record.isValid());
  plugins.load({ name: "b", includes: [attributes({ rank: boolean({ default: false }) })] });
  assertEquals(record.rank, false);
});

Deno.test("a new version may bring a mixin whose private state a subclass's instances have", () => {
  const Counter = mixin("Counter", (Base) =>
    class extends Base {
      #count = 0;
      next() {
        return ++this.#count;
      }
    });
  class App extends mix() {}
  const plugins = new PluginRegistry(App);
  plugins.load({ name: "a" });
  const live = new (include(class extends App {}, Counter))();
  live.next();
  plugins.replace("a", { name: "a", includes: [Counter] });
  assertEquals([live.next(), loose(new App()).next()], [2, 1]);
  plugins.unload("a");
  assertEquals([live.next(), new App() instanceof Counter], [3, false]);
});

for (const rows of [0, 10_000]) {
  Deno.test(`beside ${rows} rows, a later plugin learns of an edit that a new version makes`, () => {
    const host = { rows: Array.from({ length: rows }, (_, id) => ({ id })), config: { port: 0 } };
    const plugins = new PluginRegistry(host);
    const setting = (port: number) => ({ name: "a", setup: () => void (host.config.port = port) });
    const read: number[] = [];
    plugins.load(setting(1), { name: "b", setup: () => void read.push(host.config.port) });
    plugins.replace("a", setting(2));
    assertEquals(read, [1, 2]);
  });
}

Deno.test("a load looks at the first items of a collection only", () => {
  let looks = 0;
  const row = () => new Proxy({}, { ownKeys: () => (looks++, []) });
  const plugins = new PluginRegistry({ rows: Array.from({ length: 10_000 }, row) });
  plugins.load({ name: "a", setup() {} });
  assert(looks > 0 && looks < 1_000, `it looked ${looks} times`);
});

Deno.test("a plugin brings and takes a plain factory, and two that clash are refused", () => {
  const Inner = traced("Inner");
  const Plain = (Base: Loose) => class extends Inner(Base) {};
  class App extends mix() {}
  const plugins = new PluginRegistry(App);
  plugins.load({ name: "a", includes: [Plain] });
  assertThrows(
    () => plugins.load({ name: "b", includes: [traced("B")] }),
    TypeError,
    "both define",
  );
  plugins.unload("a");
  assertEquals(new App() instanceof Inner, false);
});

Deno.test("a mixin that stays for a later call leaves and arrives again", () => {
  const log: string[] = [];
  const A = traced("A", { included: () => log.push("in"), excluded: () => log.push("out") });
  const Host = class extends mix() {};
  const plugins = new PluginRegistry(Host);
  plugins.load({ name: "a", includes: [A] }, { name: "b", includes: [A] });
  plugins.unload("a");
  assertEquals(log, ["in", "out", "in"]);
});
