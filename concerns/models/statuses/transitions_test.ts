import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { finalize, mix, mixin } from "@hookmix/core";
import { Attributes, attributes, statuses, TransitionError } from "@hookmix/concerns";
import { loose } from "../../../tests/helpers/loose.ts";

const State = statuses("state", ["open", "part", "paid"], {
  events: {
    pay: [
      { from: ["open", "part"], to: "paid", if: (bill, { args }) => args[0] >= bill.due },
      { from: ["open", "part"], to: "part", if: "isPositive" },
    ],
    reopen: { from: "paid", to: "open" },
  },
});

class Bill extends mix(attributes({ due: 10 }), State) {
  static {
    this.afterPay((bill, { args: [amount] }) => bill.due -= amount);
  }
  isPositive(call?: { args: number[] }) {
    return (call?.args[0] ?? 0) > 0;
  }
}

Deno.test("an event takes arguments, and the first transition that is allowed", async () => {
  const bill = new Bill();
  assertEquals([bill.canPay(), bill.canPay(4), bill.pay(4), bill.state], [
    false,
    true,
    true,
    "part",
  ]);
  assertEquals([await bill.payAsync(6), bill.state, bill.due], [true, "paid", 0]);
  assertEquals(Bill.stateDiagram().split("\n  ").slice(2, 6), [
    "open --> paid: pay",
    "part --> paid: pay",
    "open --> part: pay",
    "part --> part: pay",
  ]);
});

Deno.test("a refused event throws a TransitionError with the event and the state", async () => {
  const bill = new Bill();
  const errors = [
    assertThrows(() => bill.pay(0), TransitionError, "condition"),
    await assertRejects(() => bill.reopenAsync(), TransitionError, 'leaves only "paid"'),
  ];
  assertEquals(errors.map(({ event, state }) => [event, state]), [["pay", "open"], [
    "reopen",
    "open",
  ]]);
  assert(errors[0] instanceof TypeError);
});

Deno.test("stateEvents lists what is allowed now, and gives way to a member of its name", () => {
  assertEquals([new Bill().stateEvents(), new Bill().stateEvents(1)], [[], ["pay"]]);
  assertEquals(Bill.build({ state: "paid" }).stateEvents(), ["reopen"]);
  const Own = attributes({ stateEvents: "own", isPositive: true });
  for (const Base of [mix(Own, State), mix(State, Own)]) {
    assertEquals(new (finalize(class extends Base {}, { strict: true }))().stateEvents, "own");
  }
});

Deno.test("a transition says which option it lacks", () => {
  const declare = (pay: unknown) => () => statuses("state", ["open"], loose({ events: { pay } }));
  assertThrows(declare({ to: "open" }), TypeError, 'option "from" is missing');
  assertThrows(declare([{ from: "open" }]), TypeError, 'option "to" is missing');
  assertThrows(declare([]), TypeError, "its list is empty");
});

Deno.test("a concern can track changes without declaring an attribute", () => {
  const Audited = mixin("Audited", (Base) =>
    class extends Base {
      audit() {
        return Object.keys(this.changes());
      }
    }, { includes: [Attributes] });
  class Plain extends mix(Audited) {}
  class Note extends mix(Audited, attributes({ body: "" })) {}
  assertEquals([new Plain().audit(), Note.build({ body: "a" }).audit()], [[], ["body"]]);
});
