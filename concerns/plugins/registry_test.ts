import { assert, assertEquals, assertThrows } from "@std/assert";
import { around, defineMethod, mix, mixin, reversible } from "@hookmix/core";
import { callbacks, classAttributes, type Plugin, PluginRegistry } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";
import { names, snapshot, traced } from "../../tests/helpers/mixins.ts";

function setUp() {
  class App extends mix(callbacks("boot"), classAttributes({ theme: "plain" })) {
    trace(): string[] {
      // Only some plugins put a `trace` beneath this one.
      const beneath: Partial<App> = Object.getPrototypeOf(App.prototype);
      return ["App", ...beneath.trace?.call(this) ?? []];
    }
  }
  return { App, plugins: new PluginRegistry(App), trace: () => new App().trace() };
}

type AppClass = ReturnType<typeof setUp>["App"];

function hooking(name: string, ...dependsOn: string[]): Plugin<AppClass> {
  return {
    name,
    dependsOn,
    setup: (App) => around(App, "trace", (_app, proceed) => [name, ...proceed()]),
  };
}

const failing = (name: string) => ({
  name,
  setup() {
    throw new TypeError("fail");
  },
});

Deno.test("plugins load in the order given, dependencies first, once each", () => {
  const { plugins, trace } = setUp();
  const a = hooking("a", "c");
  plugins.load(a, hooking("b"), hooking("c"), a);
  plugins.load(a);
  assertEquals([plugins.names, trace()], [["c", "a", "b"], ["c", "a", "b", "App"]]);
});

Deno.test("unloading leaves no trace", () => {
  const { App, plugins, trace } = setUp();
  const log: string[] = [];
  const start = [snapshot(App), names(App)];
  plugins.load({
    name: "all",
    includes: [traced("In")],
    prepends: [traced("Pre")],
    setup(host, onUndo) {
      defineMethod(host, "extra", () => 1);
      host.beforeBoot(() => log.push("boot"));
      host.theme = "dark";
      onUndo(() => log.push("undone"));
    },
  }, hooking("hook"));
  assertEquals([trace(), App.theme], [["hook", "Pre", "App", "In"], "dark"]);
  plugins.unload("all");
  plugins.unload("hook");
  new App().runCallbacks("boot");
  assertEquals([snapshot(App), names(App)], start);
  assertEquals([plugins.names, App.theme, log], [[], "plain", ["undone"]]);
});

Deno.test("a failure rolls the whole load back, and names the plugin", () => {
  const { plugins, trace } = setUp();
  plugins.load(hooking("old"));
  const load = () => plugins.load(hooking("new"), { ...failing("bad"), includes: [traced("M")] });
  const error = assertThrows(load, TypeError, 'Cannot load plugin "bad"');
  assert(error.cause instanceof TypeError);
  assertEquals([plugins.names, trace()], [["old"], ["old", "App"]]);
});

Deno.test("a replacement keeps its place, and a failed one keeps the old plugin", () => {
  const { plugins, trace } = setUp();
  plugins.load(hooking("a"), hooking("b"), hooking("c", "b"));
  plugins.replace("b", { ...hooking("b2"), name: "b" });
  assertThrows(() => plugins.replace("b", failing("b")), TypeError, '"b"');
  assertThrows(() => plugins.replace("b", hooking("d")), TypeError, 'depends on "b"');
  assertEquals(trace(), ["a", "b2", "c", "App"]);
});

Deno.test("a clash between plugins is refused by name, unless it is declared or shared", () => {
  const { plugins, trace } = setUp();
  const Shared = traced("Shared");
  plugins.load({ name: "a", includes: [Shared] }, { name: "twin", includes: [Shared] });
  const load = () => plugins.load({ name: "b", includes: [traced("Rival")] });
  assertThrows(load, TypeError, 'plugin "b": it and plugin "a" both define "trace"');
  plugins.load({ name: "b", includes: [traced("Polite", { overrides: ["trace"] })] });
  plugins.unload("a");
  assertEquals(trace(), ["App", "Polite", "Shared"]);
});

Deno.test("an object is extended, and an enclosing reversible unloads", () => {
  const host: { count?: number } = {};
  const plugins = new PluginRegistry(host);
  const Counted = mixin("Counted", (Base) =>
    class extends Base {
      count = 0;
    });
  const handle = reversible(() => plugins.load({ name: "count", includes: [Counted] }));
  assertEquals(host.count, 0);
  handle.remove();
  assertEquals([Object.keys(host), plugins.names], [[], []]);
});

Deno.test("a clean-up that throws stops no other", () => {
  const { plugins, trace } = setUp();
  plugins.load(hooking("a"), { name: "b", setup: (_, onUndo) => onUndo(failing("").setup) });
  assertThrows(() => plugins.unload("a", "b"), TypeError);
  assertEquals([plugins.names, trace()], [[], ["App"]]);
});

Deno.test("bad plugins and bad calls are refused, and change nothing", () => {
  const { plugins, trace } = setUp();
  plugins.load(hooking("a"), hooking("b", "a"));
  const refusals: [() => unknown, string][] = [
    [() => plugins.load(hooking("x", "y"), hooking("y", "z"), hooking("z", "y")), "y → z → y"],
    [() => plugins.load(hooking("x", "gone")), 'depends on "gone"'],
    [() => plugins.load(hooking("a")), "another plugin has that name"],
    [() => plugins.load(loose(undefined)), "expected a plugin"],
    [() => plugins.load(loose({ name: "x", hooks: [] })), 'unknown option "hooks"'],
    [() => plugins.load({ name: "x", includes: [loose(1)] }), "expected a mixin"],
    [() => plugins.load({ name: "x", setup: async () => await 1 }), "await"],
    [() => plugins.load({ name: "x", setup: () => plugins.unload("b") }), "being set up"],
    [() => plugins.unload("a"), '"b" depends on it'],
    [() => plugins.unload("b", "c"), 'unknown plugin "c"; use "a", "b"'],
    [() => new PluginRegistry(loose(null)), "a class or an object"],
  ];
  for (const [call, message] of refusals) assertThrows(call, TypeError, message);
  assertEquals(trace(), ["a", "b", "App"]);
});

Deno.test("an async plugin is refused before any of it runs", () => {
  const log: string[] = [];
  const plugin = { name: "slow", setup: async () => void log.push(await "ran") };
  assertThrows(() => new PluginRegistry({}).load(plugin), TypeError, "after an await");
  return Promise.resolve().then(() => assertEquals(log, []));
});
