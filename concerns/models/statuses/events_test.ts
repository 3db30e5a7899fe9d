import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { before, finalize, halt, mix } from "@hookmix/core";
import { attributes, callbacks, statuses } from "@hookmix/concerns";
import { loose } from "../../../tests/helpers/loose.ts";

const order = () =>
  class Order extends mix(
    attributes({ total: 1 }),
    statuses("state", ["open", "paid", "void"], {
      events: {
        pay: { from: "open", to: "paid", if: (order) => order.total > 0 },
        cancel: { from: ["open", "paid"], to: "void", unless: "isHeld" },
      },
    }),
  ) {
    log: unknown[] = [];
    isHeld() {
      return this.total > 100;
    }
    note({ from, to }: { from: string; to: string }) {
      this.log.push(`${from} ${to} ${this.state}`);
    }
  };

Deno.test("an event moves the state, inside callbacks that see the old and the new one", () => {
  const Order = order();
  Order.beforePay("note");
  Order.aroundPay((self, proceed, call) => (self.note(call), void proceed()));
  Order.afterPay((self, call) => (self.note(call), self.cancel()));
  const first = new Order();
  assertEquals([first.canPay(), first.pay(), first.canPay(), first.changes()], [true, true, false, {
    state: ["open", "void"],
  }]);
  assertEquals(first.log, ["open paid open", "open paid open", "open paid paid"]);
});

Deno.test("an event that is not allowed throws, naming itself and the state", async () => {
  const Order = order();
  assertThrows(
    () => Order.build({ state: "void" }).pay(),
    TypeError,
    'Cannot pay Order: its state is "void"',
  );
  await assertRejects(
    () => Order.build({ total: 0 }).payAsync(),
    TypeError,
    'is "open", but the condition',
  );
  assertEquals([Order.build({ total: 101 }).canCancel(), new Order().canCancel()], [false, true]);
});

Deno.test("a halt or an error before the move leaves the state, and the event can be tried again", async () => {
  const Order = order();
  const first = new Order();
  Order.beforePay(() => halt(true), { once: true });
  Order.beforePay(() => {
    throw new TypeError("fail");
  }, { once: true });
  Order.aroundPay(() => {}, { once: true });
  assert(!first.pay());
  await assertRejects(() => first.payAsync(), TypeError, "fail");
  assertEquals([first.pay(), first.state, first.pay()], [false, "open", true]);
});

Deno.test("an async callback needs the async event, and the plain one leaves the state", async () => {
  for (const macro of ["beforePay", "aroundPay", "afterPay"] as const) {
    const Order = order();
    Order[macro](async (_self: unknown, proceed: unknown) => {
      await null;
      if (typeof proceed === "function") proceed();
    });
    const first = new Order();
    assertThrows(() => first.pay(), TypeError, "use payAsync()");
    await new Promise((resolve) => setTimeout(resolve));
    assertEquals([first.state, await first.payAsync(), first.state], ["open", true, "paid"]);
  }
});

Deno.test("of overlapping events, through any proxy, only one leaves the state", async () => {
  const Order = order();
  let charges = 0;
  Order.beforePay(async () => void await charges++);
  const outcomes = async (...events: Promise<boolean>[]) =>
    (await Promise.allSettled(events)).map(({ status }) => status);
  const [first, second] = [new Order(), new Order()];
  assertEquals([await outcomes(first.payAsync(), new Proxy(first, {}).payAsync()), charges], [[
    "fulfilled",
    "rejected",
  ], 1]);
  assertEquals([await outcomes(second.payAsync(), second.cancelAsync()), second.state], [[
    "rejected",
    "fulfilled",
  ], "void"]);
});

Deno.test("a machine is drawn for Mermaid, with any name as text", () => {
  assertEquals(order().stateDiagram().split("\n  "), [
    "stateDiagram-v2",
    "[*] --> open",
    "open --> paid: pay",
    "open --> void: cancel",
    "paid --> void: cancel",
  ]);
  const Odd = mix(
    statuses("step", ['a" --> b', "note", "idle"], {
      events: { "go\n;": { from: 'a" --> b', to: "note" } },
    }),
  );
  assertEquals(Odd.stepDiagram().split("\n  ").slice(1), [
    'state "a#34;#32;#45;#45;#62;#32;b" as s0',
    'state "note" as s1',
    'state "idle" as idle',
    "[*] --> s0",
    "s0 --> s1: go#10;#59;",
  ]);
});

Deno.test("a bad event is refused where it is declared", () => {
  const declare = (pay: unknown) => statuses("state", ["open"], loose({ events: { pay } }));
  assertThrows(() => declare({ from: "open", to: "paid" }), TypeError, 'unknown status "paid"');
  assertThrows(() => declare({ to: "open" }), TypeError, "expected a name");
  assertThrows(() => declare({ from: "open", to: "open", guard: 1 }), TypeError, 'use "from"');
  assertThrows(
    () => finalize(class extends mix(declare({ from: "open", to: "open", if: "isDue" })) {}),
    TypeError,
    '"isDue"',
  );
});

Deno.test("a refusal to await in another object's event passes through as it is", () => {
  class Wallet extends mix(callbacks("pay")) {}
  Wallet.beforePay(() => Promise.resolve());
  class Bill extends mix(
    statuses("state", ["open", "paid"], { events: { pay: { from: "open", to: "paid" } } }),
  ) {}
  Bill.afterPay(() => new Wallet().runCallbacks("pay", () => {}));
  const bill = new Bill();
  assertThrows(() => bill.pay(), TypeError, "Cannot await before hook");
  assertEquals(bill.state, "paid");

  class Split extends Bill {}
  class Slow extends Bill {}
  Slow.beforePay(() => Promise.resolve());
  Split.beforePay(() => new Slow().runCallbacks("pay", () => {}));
  assertThrows(() => new Split().pay(), TypeError, "Cannot await before hook");
});

Deno.test("the after callbacks of an event run only if it moved", async () => {
  const Skipped = order();
  Skipped.aroundPay(() => {});
  const Vetoed = order();
  before(Vetoed, "state=", () => halt());
  for (const Order of [Skipped, Vetoed]) {
    Order.afterPay("note");
    const unpaid = new Order();
    assertEquals([unpaid.pay(), await unpaid.payAsync()], [false, false]);
    assertEquals([unpaid.state, unpaid.log], ["open", []]);
  }
});
