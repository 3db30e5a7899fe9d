import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import * as v from "valibot";
import { z } from "zod";
import { finalize, halt, type Handle, mix } from "@hookmix/core";
import { ValidationError, Validations } from "@hookmix/concerns";
import { loose } from "../../../tests/helpers/loose.ts";

const form = () =>
  class Form extends mix(Validations) {
    firstName = "";
    age = 5;
    value: unknown;
    isYoung() {
      return this.age < 18;
    }
    checkAge() {
      if (this.isYoung()) this.addError("base", "Ask a parent", { code: "minor" });
    }
  };

Deno.test("errors have details with codes and parameters, and read as sentences", () => {
  const Form = form();
  Form.validates("firstName", { presence: true, exclusion: [""] });
  Form.validates("age", {
    range: { min: 18 },
    code: "young",
    message: ({ code, min }) => `${code} ${min}`,
  });
  Form.validate("checkAge");
  const record = new Form();
  const error = assertThrows(
    () => record.assertValid(),
    ValidationError,
    "First name can't be blank, First name is reserved",
  );
  assertEquals(record.errorDetails, [
    { path: ["firstName"], code: "presence", message: "can't be blank" },
    { path: ["firstName"], code: "exclusion", message: "is reserved", values: [""] },
    { path: ["age"], code: "young", message: "young 18", min: 18 },
    { path: [], code: "minor", message: "Ask a parent" },
  ]);
  assertEquals([error.details, record.errors.base, record.errorMessages().slice(2)], [
    record.errorDetails,
    ["Ask a parent"],
    ["Age young 18", "Ask a parent"],
  ]);
});

Deno.test("addError makes a record invalid from any callback, also after an await", async () => {
  for (const macro of ["beforeValidation", "afterValidation", "validate"] as const) {
    const Form = form();
    const record = new Form();
    const add: (check: () => unknown) => Handle = Form[macro];
    const handle = add.call(Form, () => record.addError("age", "is odd"));
    assertEquals([record.isValid(), new Proxy(record, {}).isValid(), record.errors], [
      false,
      false,
      { age: ["is odd"] },
    ]);
    handle.remove();
    assert(record.isValid());
    add.call(Form, async () => record.addError("age", await "is late"));
    await assertRejects(
      () => new Proxy(record, {}).assertValidAsync(),
      ValidationError,
      "Age is late",
    );
    assertThrows(() => record.isValid(), TypeError, "use isValidAsync()");
  }
});

Deno.test("on limits rules and callbacks to contexts, and conditions see the errors so far", async () => {
  const Form = form();
  const log: string[] = [];
  Form.validates("firstName", { presence: true, on: ["create", "import"] });
  Form.validate((self) => self.addError("age", "is checked"), {
    if: "isYoung",
    unless: (self) => self.errors.firstName,
  });
  Form.beforeValidation(() => log.push("create"), { on: "create", if: "isYoung" });
  const record = new Form();
  const names = (context?: string) => (record.isValid(context), Object.keys(record.errors));
  assertEquals([names(), names("create"), names("import"), names("update")], [
    ["age"],
    ["firstName"],
    ["firstName"],
    ["age"],
  ]);
  await record.isValidAsync("create");
  assertEquals([Object.keys(record.errors), log], [["firstName"], ["create", "create"]]);
  assertThrows(() => finalize(Form).validate(loose("chek")), TypeError, '"chek"');
  assertThrows(
    () => Form.validates("age", { presence: true, if: loose("isOld") }),
    TypeError,
    '"isOld"',
  );
});

Deno.test("isValid refuses an async around, and assertValid tells of a halt", () => {
  const [Slow, Halted] = [form(), form()];
  Slow.aroundValidation(async (_self, proceed) => (await null, proceed()));
  assertThrows(() => new Slow().isValid(), TypeError, "use isValidAsync()");
  Halted.beforeValidation(() => halt());
  assertThrows(() => new Halted().assertValid(), ValidationError, "a callback halted it");
});

Deno.test("overlapping validations each give their own verdict, and the newer one's errors stay", async () => {
  for (const kind of ["with", "validate"]) {
    for (const ages of [[1, 20], [20, 1]]) {
      for (const [a, b, pause] of [[0, 1, 1], [1, 0, 1], [0, 1, 0], [1, 0, 0]]) {
        const Form = form();
        const gates: (() => void)[] = [];
        const gate = () => new Promise<void>((resolve) => gates.push(resolve));
        if (kind === "with") {
          Form.validates("age", { with: async (age) => (await gate(), age > 18) });
        } else {
          Form.validate(async (self) => {
            const young = self.isYoung();
            await gate();
            if (young) self.addError("age", "is invalid");
          });
        }
        const record = new Form();
        const runs = ages.map((age) => (record.age = age, record.isValidAsync()));
        gates[a!]!();
        if (pause) await runs[a!];
        gates[b!]!();
        assertEquals([await Promise.all(runs), !record.errors.age], [
          ages.map((age) => age > 18),
          ages[1]! > 18,
        ]);
      }
    }
  }
});

Deno.test("assertValidAsync tells its own errors, though a newer validation has passed", async () => {
  const Form = form();
  const gates: (() => void)[] = [];
  Form.validates("age", {
    with: (age) => new Promise<boolean>((resolve) => gates.push(() => resolve(age > 18))),
  });
  const record = new Form();
  const older = record.assertValidAsync();
  record.age = 20;
  const newer = record.assertValidAsync();
  gates[1]!();
  await newer;
  gates[0]!();
  await assertRejects(() => older, ValidationError, "Age is invalid");
  assertEquals(record.errors, {});
});

Deno.test("each issue of a schema is kept, with its path", () => {
  for (
    const schema of [
      z.object({ street: z.string("no"), city: z.string("no") }),
      v.object({ street: v.string(), city: v.string() }, "no"),
    ]
  ) {
    const Form = form();
    Form.validates("value", { schema });
    const record = Object.assign(new Form(), { value: {} });
    assertEquals([record.isValid(), record.errors], [false, { value: ["street: no", "city: no"] }]);
    assertEquals(record.errorDetails[1], {
      path: ["value", "city"],
      code: "schema",
      message: "no",
    });
  }
});

Deno.test("dates, collections, patterns and promises may come from another realm", async () => {
  const other = runInNewContext("({ date: new Date(5), set: new Set(), pattern: /a/, Promise })");
  const verdict = (rules: object, value: unknown) => {
    const Form = form();
    Form.validates("value", rules);
    return Object.assign(new Form(), { value }).isValidAsync();
  };
  const schema = {
    "~standard": { validate: () => other.Promise.resolve({ issues: [{ message: "no" }] }) },
  };
  const verdicts = [
    verdict({ range: { min: other.date } }, other.date),
    verdict({ presence: true }, other.set),
    verdict({ format: other.pattern }, "a"),
    verdict({ schema }, 1),
  ];
  assertEquals(await Promise.all(verdicts), [true, false, true, false]);
});

Deno.test("valid reaches nested records and lists, with paths, and ends on cycles", async () => {
  class Line extends mix(Validations) {
    price = -1;
    order: unknown;
  }
  class Order extends mix(Validations) {
    lines: unknown[] = [];
    first: Line | null = null;
  }
  Line.validates("price", { range: { min: 0 }, on: "pay" });
  Line.validates("order", { valid: true });
  Order.validates(["lines", "first"], { valid: true });
  const order = new Order();
  assert(order.isValid("pay"));
  order.lines = [
    Object.assign(new Line(), { order, price: 1 }),
    order.first = Object.assign(new Line(), { order }),
  ];
  assert(order.isValid());
  for (const validate of ["isValid", "isValidAsync"] as const) {
    assert(!await order[validate]("pay"));
    assertEquals(order.errorDetails.map(({ path, code, min }) => [path, code, min]), [[
      ["lines", 1, "price"],
      "range",
      0,
    ], [["first", "price"], "range", 0]]);
    assertEquals([order.errors.lines, order.errorMessages()[0]], [
      ["1.price: must be at least 0"],
      "Lines[1] price must be at least 0",
    ]);
  }
  order.lines = [{ price: 1 }];
  assertThrows(() => order.isValid(), TypeError, "a record with Validations");
});
