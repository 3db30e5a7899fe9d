// The callbacks that validations and state machines declare.

import { assertEquals } from "@std/assert";
import { before, halt, mix } from "@hookmix/core";
import { attributes, statuses, Validations } from "@hookmix/concerns";

Deno.test("a validation callback with on and if runs only when both hold", () => {
  class Form extends mix(attributes({ age: 10 }), Validations) {}
  const log: string[] = [];
  Form.beforeValidation((form, { context }) => log.push(`${context} ${form.age}`), {
    on: "create",
    if: (form) => form.age < 18,
  });
  for (const form of [new Form(), new Form().assign({ age: 30 })]) {
    form.isValid("create");
    form.isValid("update");
  }
  assertEquals(log, ["create 10"]);
});

Deno.test("an event gives false when a hook halts the assignment of its state", async () => {
  class Order extends mix(
    statuses("state", ["open", "paid"], { events: { pay: { from: "open", to: "paid" } } }),
  ) {}
  const order = new Order();
  const lock = before(Order, "state=", () => halt());
  assertEquals([order.pay(), await order.payAsync(), order.state], [false, false, "open"]);
  lock.remove();
  assertEquals([order.pay(), order.state], [true, "paid"]);
});
