import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { AsyncLocalStorage } from "node:async_hooks";
import { tracingChannel } from "node:diagnostics_channel";
import { runInNewContext } from "node:vm";
import { instrument } from "@hookmix/node";
import { loose } from "../../tests/helpers/loose.ts";

interface Call {
  method?: string;
  args: unknown[];
  result?: unknown;
  error?: Error;
}

function listen(name: string): string[] {
  const seen: string[] = [];
  const events = ["start", "end", "asyncStart", "asyncEnd", "error"].map((event) => [
    event,
    (call: Call) => seen.push(`${event} ${call.error?.message ?? call.result ?? call.args}`),
  ]);
  tracingChannel(name).subscribe(Object.fromEntries(events));
  return seen;
}

function check(n: number): number {
  if (n < 0) throw new RangeError("low");
  return n * 2;
}

Deno.test("calls publish what Node's own traceSync and tracePromise would", async () => {
  const [ours, theirs] = [listen("ours"), listen("theirs")];
  const api = { now: check, later: async (n: number) => check(await n) };
  const model = tracingChannel<unknown, Call>("theirs");
  const handle = instrument(api, ["now", "later"], { name: "ours" });
  assertEquals([api.now(1), await api.later(2)], [2, 4]);
  assertThrows(() => api.now(-1), RangeError);
  await assertRejects(() => api.later(-1), RangeError);
  handle.remove();

  model.traceSync(() => api.now(1), { args: [1] });
  await model.tracePromise(() => api.later(2), { args: [2] });
  assertThrows(() => model.traceSync(() => api.now(-1), { args: [-1] }));
  await assertRejects(async () => await model.tracePromise(() => api.later(-1), { args: [-1] }));
  assertEquals([ours.length, ours], [14, theirs]);
});

Deno.test("a store bound to the start channel holds during the call", async () => {
  const storage = new AsyncLocalStorage();
  const api = { load: async () => (await null, storage.getStore()) };
  instrument(api, "load");
  assertEquals(await api.load(), undefined);
  const { start } = tracingChannel<unknown, Call>("hookmix");
  start.bindStore(storage, (call) => call.method);
  assertEquals(await api.load(), "load");
  assertThrows(() => instrument(api, loose("lod")), TypeError, 'did you mean "load"');
});

Deno.test("a promise of another realm is followed, and a promise keeps its members", async () => {
  const seen = listen("realms");
  const api = {
    load: (): Promise<never> => runInNewContext("Promise").reject(new RangeError("low")),
    fetch: () => Object.assign(Promise.resolve(1), { cancel: () => "cancelled" }),
  };
  instrument(api, ["load", "fetch"], { name: "realms" });
  await assertRejects(async () => await api.load(), RangeError);
  assertEquals([seen[2], api.fetch().cancel()], ["error low", "cancelled"]);
});
