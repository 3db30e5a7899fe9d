import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { type Plugin, PluginRegistry, type StartContext } from "@hookmix/concerns";

const rest = () => new Promise((resolve) => setTimeout(resolve));

function setUp() {
  const log: string[] = [];
  const plugins = new PluginRegistry({});
  const service = (
    name: string,
    dependsOn: string[] = [],
    more?: (context: StartContext) => unknown,
  ) => ({
    name,
    dependsOn,
    async start(_app: object, context: StartContext) {
      log.push(`start ${name}`);
      context.onStop(async () => log.push(`stop ${await name}`));
      await more?.(context);
      return { name };
    },
  });
  return { log, plugins, service };
}

Deno.test("plugins start once each, dependencies first, and stop last first", async () => {
  const { log, plugins, service } = setUp();
  const db = service("db");
  const web = service("web", ["db"], ({ get }) => {
    log.push(`got ${get(db).name}`);
    assertThrows(() => get("log"), TypeError, 'add it to "dependsOn" of "web"');
  });
  plugins.load(service("log"), web, db);
  assertThrows(() => plugins.get(db), TypeError, "it is not running");
  await Promise.all([plugins.start(), plugins.start()]);
  assertEquals(plugins.get(db).name, "db");
  await assertRejects(() => plugins.stop("db"), TypeError, '"web" is running, and needs it');
  assertThrows(() => plugins.unload("web"), TypeError, "it is running; stop it first");
  assertThrows(() => plugins.replace("db", service("db")), TypeError, "stop it first");
  await plugins.stop("web");
  await plugins.start();
  await plugins[Symbol.asyncDispose]();
  assertEquals(plugins.names, []);
  assertEquals(
    log.join(),
    "start log,start db,start web,got db,stop web,start web,got db," +
      "stop web,stop db,stop log",
  );
});

Deno.test("a failed start stops what it began, fails the calls beside it, and can be tried again", async () => {
  const { log, plugins, service } = setUp();
  const failures = [new RangeError("no port")];
  plugins.load(service("old"));
  await plugins.start();
  plugins.load(
    service("db"),
    service("web", [], () => failures[0] && Promise.reject(failures.pop())),
  );
  for (const call of [plugins.start(), plugins.start()]) {
    const error = await assertRejects(() => call, TypeError, 'start plugin "web": no port');
    assert(error.cause instanceof RangeError);
  }
  assertEquals(log.splice(0).join(), "start old,start db,start web,stop web,stop db");
  await plugins.start();
  assertEquals(log.join(), "start db,start web");
});

Deno.test("an abort or a stop ends a start that never answers, and a late step still runs", async () => {
  for (const end of ["abort", "stop"]) {
    const { log, plugins, service } = setUp();
    const contexts: StartContext[] = [];
    plugins.load(
      service("db"),
      service("slow", [], (each) => new Promise(() => contexts.push(each))),
    );
    const controller = new AbortController();
    const starting = assertRejects(
      () => plugins.start({ signal: controller.signal }),
      TypeError,
      '"slow"',
    );
    await rest();
    await assertRejects(() => plugins.start({ signal: AbortSignal.abort() }), TypeError, '"slow"');
    if (end === "abort") controller.abort();
    else await plugins.stop();
    await starting;
    contexts[0]!.onStop(() => log.push("late"));
    assert(contexts[0]!.signal.aborted);
    assertEquals(log.join(), "start db,start slow,stop slow,stop db,late");
  }
});

Deno.test("a step that fails stops no other, and the call rejects with every error", async () => {
  const { log, plugins, service } = setUp();
  const failing = (name: string) =>
    service(name, [], ({ onStop }) => onStop(() => Promise.reject(name)));
  plugins.load(failing("a"), failing("b"));
  await plugins.start();
  const error = await assertRejects(() => plugins.stop(), AggregateError, '"b"');
  assertEquals([error.errors, log.slice(2)], [["b", "a"], ["stop b", "stop a"]]);
  plugins.unload("a", "b");
});

Deno.test("a plugin without start can go at any time, and a running one is not set up again", async () => {
  const { plugins, service } = setUp();
  let setups = 0;
  plugins.load({ name: "plain" }, { name: "base" }, {
    ...service("web", ["base"]),
    setup: () => setups++,
  });
  await plugins.start();
  plugins.replace("plain", { name: "plain" });
  plugins.unload("plain");
  assertThrows(() => plugins.replace("base", { name: "base" }), TypeError, '"web" is running');
  assertEquals([setups, plugins.names], [1, ["base", "web"]]);
});

Deno.test("whatever fails, aborts or overlaps, every step runs exactly once", () => {
  const spec = fc.record({
    needs: fc.nat(7),
    fails: fc.constantFrom("", "", "", "start", "step"),
  });
  const call = fc.record({
    does: fc.constantFrom("start", "start", "abort", "stop", "stop one"),
    pick: fc.nat(),
  });
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(spec, { minLength: 1, maxLength: 4 }),
    fc.array(call, { minLength: 1, maxLength: 6 }),
    async (scheduler, specs, calls) => {
      const wait = () => scheduler.schedule(Promise.resolve());
      const plugins = new PluginRegistry({});
      const runs: number[] = [];
      const open = new Set<string>();
      const slips: string[] = [];
      const work: Promise<unknown>[] = [];
      plugins.load(...specs.map(({ needs, fails }, at): Plugin<object> => {
        const name = `p${at}`;
        const dependsOn = [0, 1, 2].filter((bit) => bit < at && needs & 1 << bit).map((bit) =>
          `p${bit}`
        );
        const check = () => slips.push(...dependsOn.filter((each) => !open.has(each)));
        const step = (then?: () => void) => {
          const id = runs.push(0) - 1;
          return async () => {
            runs[id]!++;
            await wait();
            then?.();
          };
        };
        async function begin({ onStop }: StartContext) {
          if (open.has(name)) slips.push(`${name} twice`);
          check();
          open.add(name);
          onStop(step(() => {
            check();
            open.delete(name);
            if (fails === "step") throw new Error("step");
          }));
          await wait();
          onStop(step());
          if (fails === "start") throw new Error("start");
        }
        return { name, dependsOn, start: (_app, context) => work[work.push(begin(context)) - 1] };
      }));
      const controllers: AbortController[] = [];
      const outcomes = calls.map(({ does, pick }) =>
        wait().then(() => {
          if (does === "abort") return controllers[pick % controllers.length]?.abort();
          if (does === "stop") return plugins.stop();
          if (does === "stop one") return plugins.stop(`p${pick % specs.length}`);
          controllers.push(new AbortController());
          return plugins.start({ signal: controllers.at(-1)!.signal });
        })
      );
      await scheduler.waitFor(Promise.allSettled(outcomes));
      await scheduler.waitFor(Promise.allSettled([plugins.stop(), ...work]));
      await scheduler.waitIdle();
      assertEquals([runs.filter((count) => count !== 1), slips, [...open]], [[], [], []]);
    },
  );
  return fc.assert(property, { seed: 19, numRuns: 300 });
});
