import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { halt, mix } from "@hookmix/core";
import { callbacks } from "@hookmix/concerns";
import { type Loose, loose } from "../../tests/helpers/loose.ts";

const EVENTS = ["a", "b", "c"];

/** Each event has a before, an around and an after callback. The one named `halting` halts. */
function recordOf(
  log: string[],
  halting: string | undefined,
  isAsync: boolean,
  Base?: Loose,
): Loose {
  const Order: Loose = class extends (Base ?? mix(callbacks("a", "b", "c"))) {};
  const step = (name: string) => (log.push(name), name === halting ? halt(name) : undefined);
  for (const event of EVENTS) {
    const name = event.toUpperCase();
    const before = () => step(`before ${event}`);
    Order[`before${name}`](isAsync ? () => Promise.resolve().then(before) : before);
    Order[`around${name}`]((_: Loose, proceed: Loose) => step(`around ${event}`) ?? proceed());
    Order[`after${name}`](() => step(`after ${event}`));
  }
  return new Order();
}

Deno.test("events nest, the first outermost, and a halt skips the body and all after callbacks", async () => {
  const fronts = EVENTS.flatMap((event) => [`before ${event}`, `around ${event}`]);
  const overriding = (Base: Loose) =>
    class extends Base {
      runCallbacks(event: string, body: () => unknown, options: object) {
        const isAsync = Object.prototype.toString.call(body).includes("Async");
        return super.runCallbacks(
          event,
          isAsync ? async () => await body() : () => body(),
          options,
        );
      }
    };
  const property = fc.asyncProperty(
    fc.shuffledSubarray(EVENTS, { minLength: 1 }),
    fc.subarray(EVENTS),
    fc.option(fc.constantFrom(...fronts), { nil: undefined }),
    fc.constantFrom("sync", "async function", "option"),
    fc.boolean(),
    async (events, off, halting, timing, isOverridden) => {
      const log: string[] = [];
      const Base = isOverridden ? overriding(mix(callbacks("a", "b", "c"))) : undefined;
      const order = recordOf(log, halting, timing !== "sync", Base);
      const write = () => (log.push("body"), "row");
      const run = () => {
        if (timing === "sync") return order.runCallbacks(events, write);
        if (timing === "async function") {
          return order.runCallbacks(events, async () => await write());
        }
        return order.runCallbacks(events, () => Promise.resolve(write()), { async: true });
      };
      const result = await (off.length ? order.withoutCallbacks(off, run) : run());

      const on = events.filter((event) => !off.includes(event));
      const front = on.flatMap((event) => [`before ${event}`, `around ${event}`]);
      const end = front.indexOf(halting!);
      const afters = on.map((event) => `after ${event}`).reverse();
      const expected = end < 0
        ? ["row", [...front, "body", ...afters]]
        : [halting, front.slice(0, end + 1)];
      assertEquals([result, log], expected);
    },
  );
  await fc.assert(property, { seed: 33, numRuns: 300 });
});

Deno.test("an override sees each event, and a halt that the body gives is its result", () => {
  const [log, seen]: [string[], unknown[]] = [[], []];
  class Seeing extends mix(callbacks("a", "b", "c")) {
    override runCallbacks<Result>(event: "a" | "b" | "c", body?: () => Result): Result {
      if (typeof event === "string") seen.push(event);
      return super.runCallbacks(event, body);
    }
  }
  const stop = halt(1);
  assertEquals(recordOf(log, undefined, false, Seeing).runCallbacks(["a", "b"], () => stop), stop);
  assertEquals([seen, log.slice(-2)], [["a", "b"], ["after b", "after a"]]);
});

Deno.test("an error is no halt, so the outer after callbacks run if an around rescues it", async () => {
  const log: string[] = [];
  class Order extends mix(callbacks("save", "create")) {}
  Order.afterSave(() => log.push("saved"));
  const failing = async () => await Promise.reject(new Error("full"));
  await assertRejects(() => new Order().runCallbacks(["save", "create"], failing), Error, "full");
  Order.aroundSave((_order, proceed) => loose(proceed()).catch(() => "rescued"));
  assertEquals([await new Order().runCallbacks(["save", "create"], failing), log], ["rescued", [
    "saved",
  ]]);
});

Deno.test("a bad list is refused before any callback runs", () => {
  const log: string[] = [];
  const order = recordOf(log, undefined, false);
  assertThrows(() => order.runCallbacks([]), TypeError, "no names");
  assertThrows(() => order.runCallbacks(["a", "a"]), TypeError, "twice");
  assertThrows(() => order.runCallbacks(["a", "d"]), TypeError, 'unknown event "d"');
  assertEquals(log, []);
});
