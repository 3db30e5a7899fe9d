import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { around, before, mix } from "@hookmix/core";
import { attributes, type Validation, ValidationError, Validations } from "@hookmix/concerns";
import { warningsOf } from "../../../tests/helpers/warnings.ts";

type Wait = () => Promise<unknown>;
const tick: Wait = () => Promise.resolve();
const pathsOf = ({ errorDetails }: { errorDetails: readonly { path: readonly PropertyKey[] }[] }) =>
  errorDetails.map(({ path }) => path.join("."));

Deno.test("a check's errors go to its own validation, whatever it awaits afterwards", async () => {
  const lookUp = Promise.resolve(["taken"]);
  class User extends mix(attributes({ name: "" }), Validations) {
    static {
      this.validate(async ({ name }, { addError }) => {
        if ((await lookUp).includes(name)) addError("name", "is taken");
        await tick();
      });
    }
  }
  const user = new User();
  const verdicts = ["taken", "free"].map((name) => user.assign({ name }).isValidAsync());
  assertEquals([await Promise.all(verdicts), user.errors], [[false, true], {}]);
});

/** Two parents that share a child. Each check waits, refuses some contexts, and waits again. */
function family(wait: Wait, style: string, refused: readonly string[]) {
  class Node extends mix(attributes({ name: "", parts: (): unknown[] => [] }), Validations) {
    static {
      this.validate(async ({ name }, { context, addError }) => {
        await wait();
        if (refused.includes(`${name} ${context}`)) addError("name", `is not for ${context}`);
        await wait();
      });
      this.validates("parts", { valid: true });
      this.validates("name", { with: async (name) => (await wait(), name !== "b"), on: "y" });
    }
  }
  if (style === "callback") Node.beforeValidation(wait);
  if (style === "hook") {
    around(Node, "isValidAsync", async (_node, proceed) => {
      await wait();
      const verdict = await proceed();
      await wait();
      return verdict;
    }, { async: true });
  }
  const child = Node.build({ name: "child", parts: [Node.build({ name: "leaf" })] });
  return [child, ...["a", "b"].map((name) => Node.build({ name, parts: [child] }))];
}

Deno.test("in any order of the waits, each validation finds what it would have found alone", () => {
  const refusals = ["child", "leaf", "a"].flatMap((name) => [`${name} x`, `${name} y`]);
  const call = fc.record({ who: fc.nat(2), context: fc.constantFrom("x", "y") });
  const outcomeOf = (record: { assertValidAsync(context: string): Promise<void> }, on: string) =>
    record.assertValidAsync(on).then(() => [], (error: ValidationError) => error.details);
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.constantFrom("plain", "callback", "hook"),
    fc.subarray(refusals),
    fc.array(call, { minLength: 2, maxLength: 4 }),
    async (scheduler, style, refused, calls) => {
      const records = family(() => scheduler.schedule(tick()), style, refused);
      const together = calls.map(({ who, context }) => outcomeOf(records[who]!, context));
      const alone = calls.map(({ who, context }) =>
        outcomeOf(family(tick, style, refused)[who]!, context)
      );
      assertEquals(await scheduler.waitFor(Promise.all(together)), await Promise.all(alone));
    },
  );
  return fc.assert(property, { seed: 17, numRuns: 150 });
});

Deno.test("a cycle ends though isValidAsync waits before it goes on", async () => {
  class Node extends mix(attributes({ name: "", next: (): unknown => null }), Validations) {
    static {
      this.validates("name", { presence: true });
      this.validates("next", { valid: true });
    }
  }
  class Overridden extends Node {
    override async isValidAsync(context?: string) {
      await tick();
      return super.isValidAsync(context);
    }
  }
  class Hooked extends Node {}
  before(Hooked, "isValidAsync", tick, { async: true });
  for (const Kind of [Overridden, Hooked]) {
    const first = Kind.build({ name: "first" });
    first.next = Kind.build({ name: "second", next: Kind.build({ next: first }) });
    assertEquals([await first.isValidAsync("x"), pathsOf(first)], [false, ["next.next.name"]]);
  }
});

Deno.test("an error that an override adds to a nested record reaches the parent", async () => {
  class Line extends mix(Validations) {
    override isValid() {
      super.isValid();
      this.addError("base", "is withdrawn");
      return false;
    }
    override async isValidAsync() {
      await tick();
      return this.isValid();
    }
  }
  class Order extends mix(attributes({ line: () => new Line() }), Validations) {}
  Order.validates("line", { valid: true });
  const order = new Order();
  assertThrows(() => order.assertValid(), ValidationError, "Line is withdrawn");
  await assertRejects(() => order.assertValidAsync(), ValidationError, "Line is withdrawn");
});

Deno.test("both addErrors take a path, and a method that is named gets no argument", () => {
  class Order extends mix(attributes({ lines: (): string[] => [] }), Validations) {
    check(...args: unknown[]) {
      this.addError(["lines", args.length], "is first");
    }
  }
  Order.validate("check");
  Order.validate((_order, validation) => validation.addError(["lines", 2, "sku"], "is gone"));
  const order = new Order();
  assertEquals([order.isValid(), pathsOf(order), order.errors], [false, [
    "lines.0",
    "lines.2.sku",
  ], { lines: ["0: is first", "2.sku: is gone"] }]);
});

Deno.test("an error that comes after its validation has ended is refused", () => {
  class Order extends mix(Validations) {}
  const kept: Validation<Order>[] = [];
  Order.validate((_order, validation) => kept.push(validation));
  assert(new Order().isValid());
  assertThrows(() => kept[0]!.addError("base", "is late"), TypeError, "has ended");
});

Deno.test("a second validation shows its own parameters", () => {
  class Order extends mix(attributes({ items: (): number[] => [] }), Validations) {}
  Order.validate((order) => order.addError("items", "are gone", { items: [...order.items] }));
  const order = new Order();
  for (const items of [[1], [2]]) {
    order.assign({ items }).isValid();
    assertEquals(order.errorDetails[0]!.items, items);
  }
});

Deno.test("with several contexts, the rules and callbacks of each run, once", async () => {
  const seen: unknown[] = [];
  class User extends mix(attributes({ name: "", role: "", note: "" }), Validations) {
    static {
      this.validates("name", { presence: true, on: ["create", "admin"] });
      this.validates("role", { presence: true, on: "admin" });
      this.validates("note", { presence: true, on: "update" });
      this.beforeValidation((_user, { contexts }) => seen.push(contexts), { on: "admin" });
      this.validate((_user, { context }) => seen.push(context));
    }
  }
  const user = new User();
  const both = ["create", "admin"];
  for (const method of ["isValid", "isValidAsync"] as const) {
    assertEquals([await user[method](both), pathsOf(user)], [false, ["name", "role"]]);
    assertEquals(seen.splice(0), [both, both]);
  }
});

Deno.test("a check that validates its own record again does not change what assertValid tells", () => {
  class Draft extends mix(attributes({ title: "" }), Validations) {}
  Draft.validate((draft) => draft.isValid("preview"), { on: "publish" });
  Draft.validates("title", { presence: true, on: "publish" });
  assertThrows(() => new Draft().assertValid("publish"), ValidationError, "Title can't be blank");
});

Deno.test("an error that has to be guessed at is warned of once for the class", async () => {
  class Login extends mix(Validations) {}
  Login.validate(async (login) => login.addError("base", await "is taken"));
  assertEquals(await warningsOf(() => new Login().isValidAsync()), []);
  const overlap = (login: Login) => Promise.all([login.isValidAsync(), login.isValidAsync()]);
  const warnings = await warningsOf(() =>
    Promise.all([overlap(new Login()), overlap(new Login())])
  );
  assertEquals(warnings.map((each) => /of Login .* validation\.addError/.test(each)), [true]);
});
