import { assertEquals, assertThrows } from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import { before, exclude, include, mix } from "@hookmix/core";
import { attributes, flags, statuses, Validations } from "@hookmix/concerns";
import { loose } from "../../../../tests/helpers/loose.ts";

const Fields = attributes({ email: "" as string | null, age: 0 });
const form = (values: Record<string, unknown>) => values;

Deno.test("normalizers run at each assignment, parents' first, and never reach a parent", () => {
  class User extends mix(Fields) {}
  class Admin extends User {}
  Admin.normalizes("email", (email) => `${email}!`);
  const trim = User.normalizes("email", (email) => email.trim());
  assertEquals([User, Admin].map((cls) => cls.build({ email: " a " }).email), ["a", "a!"]);
  assertEquals(User.build({ email: null }).email, null);
  trim.remove();
  assertEquals(User.build({ email: " a " }).email, " a ");
});

Deno.test("a value that a schema refuses is not stored, and is an error until a good one comes", () => {
  for (
    const schema of [
      z.coerce.number("no number"),
      v.pipe(v.unknown(), v.transform(Number), v.number("no number")),
    ]
  ) {
    class User extends mix(Fields, Validations) {}
    User.normalizes("age", schema);
    const user = User.build(form({ age: "42" })).assign(form({ age: "old" }));
    assertEquals([user.age, user.isValid(), user.isValid(), user.errors], [42, false, false, {
      age: ["no number"],
    }]);
    assertEquals(user.assign({ age: 42 }).isValid(), true);
    user.assign(form({ age: "old" })).restoreAttributes();
    assertEquals([user.age, user.isValid()], [0, true]);
  }
});

Deno.test("without Validations the assignment throws, and assign then sets nothing", () => {
  class User extends mix(Fields) {}
  User.normalizes("age", z.coerce.number("no number"));
  const user = new User();
  assertThrows(
    () => user.assign(form({ email: "a", age: "old" })),
    TypeError,
    'set "age" of User: no number',
  );
  assertEquals(user.changes(), {});
  User.normalizes("email", z.string().refine(() => Promise.resolve(true)));
  assertThrows(() => user.email = "a", TypeError, "is async");
  assertThrows(() => User.normalizes(loose("ag"), z.never()), TypeError, 'use "email", "age"');
  assertThrows(
    () => User.normalizes("age", loose({})),
    TypeError,
    "a function or a Standard Schema",
  );
});

Deno.test("hydrate records no change and runs no hook or normalizer, but checks what it gets", () => {
  class User extends mix(Fields, statuses("state", ["new", "old"]), flags("roles", ["a", "b"])) {}
  User.normalizes("email", (email) => email.trim());
  before(User, "age=", () => {
    throw new TypeError("fail");
  });
  const user = User.hydrate({ email: " a ", age: 3, state: "old", roles: ["b"] });
  assertEquals([user.toArray(), user.rolesMask, user.changes()], [[" a ", 3, "old", ["b"]], 2, {}]);
  assertThrows(() => User.hydrate(form({ nam: 1 })), TypeError, 'unknown attribute "nam"');
  assertThrows(() => User.hydrate(form({ state: "gone" })), TypeError, 'unknown status "gone"');
});

Deno.test("a normalizer applies again when its attribute comes back in another mixin", () => {
  class Model extends mix() {}
  const first = attributes({ email: "" });
  class User extends loose(include(Model, first)) {}
  loose(User).normalizes("email", (email: string) => email.trim());
  exclude(Model, first);
  include(Model, attributes({ email: "" }));
  assertEquals(loose(User).build({ email: " a " }).email, "a");
});
