import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { finalize, mix } from "@hookmix/core";
import { callbacks } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";

function fail(): never {
  throw new TypeError("fail");
}

const order = () =>
  class Order extends mix(callbacks("save"), callbacks("ship")) {
    log: string[] = [];
    rush = false;
    static {
      this.beforeSave("note");
      this.afterSave("note");
      this.afterShip("note");
    }
    note() {
      this.log.push("note");
    }
    isRush() {
      return this.rush;
    }
    run(event: "save" | "ship" = "save") {
      const body = () => this.log.push(event);
      if (event === "save") this.runCallbacks("save", body);
      else this.runCallbacks("ship", body);
      return this.log.splice(0).join(" ");
    }
  };

Deno.test("skipCallback skips one kind, or on a condition", () => {
  const Order = order();
  class Draft extends Order {}
  Draft.skipCallback("save", "note", { kind: "after" });
  Draft.skipCallback("save", "note", { kind: "before", if: "isRush" });
  const rush = Object.assign(new Draft(), { rush: true });
  assertEquals([new Order().run(), new Draft().run(), rush.run()], [
    "note save note",
    "note save",
    "save",
  ]);
  assertThrows(
    () => Draft.skipCallback("save", "note", { kind: "around" }),
    TypeError,
    "not set here",
  );
  assertThrows(
    () => Draft.skipCallback("save", "note", loose({ when: 1 })),
    TypeError,
    'option "when"',
  );
  assertThrows(
    () => finalize(Order).skipCallback("save", "note", loose({ if: "isRuhs" })),
    TypeError,
    '"isRuhs"',
  );
  assertEquals(new Order().run(), "note save note");
});

Deno.test("withoutCallbacks is for those events of that one object, until the work ends", async () => {
  const Order = order();
  const [first, second] = [new Order(), new Order()];
  const runs = () => [first.run(), first.run("ship"), second.run()];
  assertEquals(new Proxy(first, {}).withoutCallbacks("save", runs), [
    "save",
    "ship note",
    "note save note",
  ]);
  assertThrows(() => first.withoutCallbacks("save", fail), TypeError);
  await assertRejects(
    () => first.withoutCallbacks("save", () => Promise.reject(new RangeError())),
    RangeError,
  );

  const slow = first.withoutCallbacks(
    ["save", "ship"],
    async () => (await null, await null, runs()),
  );
  first.withoutCallbacks("save", () => {});
  assertEquals([await slow, first.run(), Object.getOwnPropertySymbols(first)], [
    ["save", "ship", "note save note"],
    "note save note",
    [],
  ]);
  assertEquals(Object.freeze(second).withoutCallbacks("save", () => second.run()), "save");
  assertThrows(() => first.withoutCallbacks(loose("sav"), runs), TypeError, 'unknown event "sav"');
});

Deno.test("with { async: true }, callbacks are awaited around a body that is no async function", async () => {
  const Order = order();
  Order.beforeSave(async (self) => void self.log.push(await "first"), { before: "note" });
  const first = new Order();
  await first.runCallbacks("save", () => Promise.resolve(), { async: true });
  assertEquals(first.log, ["first", "note", "note"]);
});
