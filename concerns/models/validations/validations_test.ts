import { assert, assertEquals, assertThrows } from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import { halt, mix } from "@hookmix/core";
import { attributes, type Rules, Validations } from "@hookmix/concerns";
import { loose } from "../../../tests/helpers/loose.ts";

function subject(rules: Rules, value: unknown) {
  class Form extends mix(Validations) {
    value = value;
  }
  Form.validates("value", rules);
  return new Form();
}

function messages(rules: Rules, value: unknown): readonly string[] {
  const form = subject(rules, value);
  assertEquals(form.isValid(), !form.errors.value);
  return form.errors.value ?? [];
}

Deno.test("each rule passes and refuses what it should", () => {
  const day = (n: number) => new Date(Date.UTC(2000, 0, n));
  const table: [Rules, good: unknown[], bad: unknown[], string][] = [
    [
      { presence: true },
      [0, false, "a", [0]],
      [null, undefined, " \n", [], new Set()],
      "can't be blank",
    ],
    [{ format: /^a/g }, ["ab", "ab"], ["b", null, ["a"]], "is invalid"],
    [{ inclusion: [1, NaN] }, [1, NaN], ["1"], "is not included in the list"],
    [{ length: { min: 2 } }, ["ab", [1, 2]], ["😀", null], "is too short (minimum is 2)"],
    [{ length: { max: 1 } }, ["😀", null], ["ab"], "is too long (maximum is 1)"],
    [{ length: { max: 1 } }, [], [5], "is invalid"],
    [{ range: { min: 0, max: 2 } }, [0, 2n], [-1], "must be at least 0"],
    [{ range: { max: day(2) } }, [day(2)], [day(3)], "must be at most 2000-01-02T00:00:00.000Z"],
    [{ range: { min: 0 } }, [], ["1", NaN, null], "is not a number"],
    [{ with: (value) => value === 1 || "is not one" }, [1], [2], "is not one"],
    [{ presence: true, format: /a/, message: "no" }, ["a"], [""], "no"],
    [{ format: /a/, optional: true }, [null, undefined], [""], "is invalid"],
  ];
  for (const [rules, good, bad, message] of table) {
    for (const value of good) assertEquals(messages(rules, value), [], message);
    for (const value of bad) assertEquals(messages(rules, value), [message]);
  }
  assertEquals(messages({ presence: true, if: () => false }, ""), []);
  assertEquals(messages({ presence: true, unless: () => true }, ""), []);
});

Deno.test("Zod and Valibot schemas are rules, sync and async", async () => {
  for (const schema of [z.email("bad"), v.pipe(v.string(), v.email("bad"))]) {
    assertEquals([messages({ schema }, "a@example.com"), messages({ schema }, "a")], [[], ["bad"]]);
  }
  const free = (name: string) => Promise.resolve(name !== "root");
  const waiting = [
    z.string().refine(free, "taken"),
    v.pipeAsync(v.string(), v.checkAsync(free, "taken")),
  ];
  for (const schema of waiting) {
    const form = subject({ schema }, "root");
    assertThrows(() => form.isValid(), TypeError, "use isValidAsync()");
    assertEquals([await form.isValidAsync(), form.errors], [false, { value: ["taken"] }]);
    form.value = "guest";
    assertEquals([await form.isValidAsync(), form.errors], [true, {}]);
  }
});

Deno.test("rules add up, parents first, and never reach a parent", () => {
  class User extends mix(attributes({ name: "", mail: "" }), Validations) {}
  class Admin extends User {
    static {
      this.validates("name", { length: { min: 2 } });
    }
  }
  const handle = User.validates(["name", "mail"], { presence: true });
  const errorsOf = (user: User) => (user.isValid(), user.errors);
  assertEquals(errorsOf(new Admin()).name, ["can't be blank", "is too short (minimum is 2)"]);
  assertEquals(errorsOf(new User()), { name: ["can't be blank"], mail: ["can't be blank"] });
  handle.remove();
  assertEquals(errorsOf(new User()), {});
});

Deno.test("a condition is asked once for all the names of its rules, and covers no others", () => {
  let asked = 0;
  class Parcel
    extends mix(attributes({ ships: false, street: "", city: "", name: "" }), Validations) {
    static {
      this.validates(["street", "city"], {
        presence: true,
        length: { min: 2 },
        if: (parcel) => {
          asked++;
          return parcel.ships;
        },
      });
      this.validates("name", { presence: true });
    }
  }
  const [kept, shipped] = [new Parcel(), Parcel.build({ ships: true })];
  assertEquals([kept.isValid(), Object.keys(kept.errors)], [false, ["name"]]);
  assertEquals([shipped.isValid(), Object.keys(shipped.errors)], [false, [
    "street",
    "city",
    "name",
  ]]);
  assertEquals(asked, 2);
});

Deno.test("callbacks run around the rules, and a halt makes the object invalid", async () => {
  const seen: unknown[] = [];
  class User extends mix(attributes({ name: " a " }), Validations) {
    static {
      this.validates("name", { length: { max: 1 } });
      this.beforeValidation((user) => user.name = user.name.trim());
      this.afterValidation((user) => seen.push(Object.keys(user.errors)));
    }
  }
  assertEquals([new User().isValid(), new User().assign({ name: "ab" }).isValid()], [true, false]);
  assertEquals(seen, [[], ["name"]]);
  User.beforeValidation(() => Promise.resolve(halt(true)));
  assert(!await new User().isValidAsync());
});

Deno.test("a bad rule or attribute is refused at the macro, with the valid choices", () => {
  class User extends mix(attributes({ name: "" }), Validations) {}
  const refusals: [unknown, unknown, string][] = [
    ["nam", { presence: true }, 'unknown attribute "nam"; use "name"'],
    ["name", { presense: true }, 'unknown rule "presense"; use "presence", "format"'],
    ["name", { message: "no" }, "there is no rule"],
    ["name", undefined, "an object of rules"],
    ["name", { format: "a" }, 'a RegExp for "format"'],
    ["name", { length: { minimum: 1 } }, "{ min, max }"],
    ["name", { range: { min: 2, max: 1 } }, "min ≤ max"],
    ["name", { schema: {} }, "a Standard Schema"],
    [[], { presence: true }, "no names"],
  ];
  for (const [names, rules, message] of refusals) {
    assertThrows(() => User.validates(loose(names), loose(rules)), TypeError, message);
  }
  assert(new User().isValid());
  assertThrows(() => messages({ with: loose(() => 1) }, 0), TypeError, "a message or a boolean");
  assertThrows(
    () => messages({ presence: true, if: () => Promise.resolve() }, 0),
    TypeError,
    "promise",
  );
});
