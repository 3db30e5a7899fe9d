import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import * as fc from "fast-check";
import { z } from "zod";
import { before, mix } from "@hookmix/core";
import { attributes, Serializable } from "@hookmix/concerns";
import { loose } from "../../../tests/helpers/loose.ts";

class Row extends mix(attributes({ id: 0, name: "", value: (): unknown => null })) {}

const differs = (a: unknown, b: unknown) =>
  Row.hydrate({ value: a }).assign({ value: b }).isChanged();

function nested(depth: number, leaf: unknown, wrap: (inner: unknown) => unknown): unknown {
  let value = leaf;
  for (let at = 0; at < depth; at++) value = wrap(value);
  return value;
}

Deno.test("values of any depth, and with shared parts, are copied and compared", () => {
  const shapes: [number, (inner: unknown) => unknown][] = [
    [10_000, (inner) => ({ inner: [inner] })],
    [10_000, (inner) => new Set([new Map([[1, inner]])])],
    [40, (inner) => ({ left: inner, right: inner })],
    [40, (inner) => new Set([[inner, 1], [inner, 2]])],
  ];
  for (const [depth, wrap] of shapes) {
    const [one, same, other] = [1, 1, 2].map((leaf) => nested(depth, leaf, wrap));
    assertEquals([differs(one, same), differs(one, other)], [false, true]);
  }
});

Deno.test("the members of a set are matched in any order, and a failed match leaves no trace", () => {
  const small = fc.array(fc.array(fc.array(fc.nat(1), { maxLength: 1 }), { maxLength: 2 }), {
    maxLength: 3,
  });
  const text = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort().join();
  fc.assert(
    fc.property(small, small, (a, b) => {
      assertEquals(differs(new Set(a), new Set(b)), text(a) !== text(b));
      assert(!differs(new Set(a), new Set(structuredClone(a).reverse())));
    }),
    { seed: 17, numRuns: 300 },
  );
});

Deno.test("bytes compare by value, so an edit in place is a change", () => {
  const bytes = () => new Uint8Array([1, 2]);
  assertEquals([
    differs(Buffer.from([1, 2]), Buffer.from([1, 2])),
    differs(bytes(), Buffer.from([1, 2])),
    differs(bytes().buffer, bytes().buffer),
    differs(new DataView(bytes().buffer, 1), new DataView(new Uint8Array([2]).buffer)),
    differs(bytes(), new Int8Array([1, 2])),
    differs(bytes(), new Uint8Array([1, 3])),
  ], [false, false, false, false, true, true]);

  for (const value of [Buffer.from([1, 2]), bytes(), new Float64Array([1, 2])]) {
    const row = Row.hydrate({ value });
    value[0] = 9;
    assert(row.isChanged());
    row.restoreAttributes();
    assertEquals([loose(row.value)[0], loose(row.value).constructor], [1, value.constructor]);
  }
});

Deno.test("commitChanges takes what was saved, and an edit made since stays a change", () => {
  const tags = ["a"];
  const row = Row.hydrate({ name: "old" }).assign({ name: "new", value: tags });
  const saved = row.changes();
  row.assign({ name: "old", id: 7 });
  tags.push("b");
  row.commitChanges({ ...saved, id: [0, 7] });
  assertEquals(row.changes(), { name: ["new", "old"], value: [["a"], ["a", "b"]] });
  assertEquals(row.previousChanges(), { name: ["old", "new"], value: [null, ["a"]], id: [0, 7] });

  row.commitChanges({});
  assertEquals([row.isChanged(), row.previousChanges()], [true, {}]);
  for (const other of [new Event("save"), 3, null, { name: "row" }, { args: [1, 2] }, [1]]) {
    row.id++;
    row.commitChanges(other);
    assert(!row.isChanged());
  }
});

Deno.test("what keeps its values elsewhere than in its keys is refused, with the remedy", () => {
  const refusals: [unknown, string][] = [
    [new FormData(), "FormData; pass Object.fromEntries()"],
    [new URLSearchParams("name=a"), "URLSearchParams; pass Object.fromEntries()"],
    [new Map([["name", "a"]]), "Map; pass Object.fromEntries()"],
    [new Row(), "pass its toObject()"],
    [{ ...new Row() }, "pass its toObject()"],
    [Promise.resolve({}), "await that"],
    [new Set(["name"]), "pass an object of attributes"],
  ];
  for (const [given, remedy] of refusals) {
    assertThrows(() => Row.build(loose(given)), TypeError, remedy);
    assertThrows(() => Row.hydrate(loose(given)), TypeError, remedy);
  }
  class Values {
    name = "a";
  }
  for (const given of [new Values(), Object.assign(Object.create(null), { name: "a" })]) {
    assertEquals(Row.build(given).name, "a");
  }
});

Deno.test("a schema that gives a promise may have thrown, and the error says so", () => {
  class Link extends Row {}
  Link.normalizes("name", z.string().transform((text) => new URL(text).href));
  assertThrows(
    () => Link.build({ name: "nowhere" }),
    TypeError,
    "transform or refinement in it threw",
  );
});

Deno.test("a record prints its attributes by name, and masks the hidden ones", () => {
  class User extends mix(Row, Serializable) {
    note = "own";
  }
  User.serializes({ except: ["name"] });
  const user = User.hydrate({ id: 7, name: "old secret" }).assign({ name: "new secret" });
  user.value = user;
  const printed = inspect(user, { depth: null });
  assert(/User \{\s+id: 7,\s+name: '\[hidden\]',\s+value: \[Circular/.test(printed), printed);
  assert(printed.includes("note: 'own'") && !printed.includes("secret"), printed);
});

Deno.test("an accessor that keeps an attribute's value is refused, and one that uses super is not", () => {
  const Named = loose(attributes({ name: "" }));
  class Hiding extends loose(mix(Named)) {
    #name = "";
    get name() {
      return this.#name;
    }
    set name(name) {
      this.#name = name;
    }
  }
  class Counting extends loose(mix(Named)) {
    #uses = 0;
    get name(): string {
      return this.#uses++ < 100 ? super.name : "";
    }
    set name(name) {
      this.#uses++;
      super.name = name;
    }
  }
  class Hooked extends Hiding {}
  before(Hooked, ["name", "name="], () => {});
  for (const Class of [Hiding, Hiding, Hooked]) {
    assertThrows(() => new Class(), TypeError, "have it get and set super.name");
  }
  assertEquals(new Counting().assign({ name: "a" }).changes(), { name: ["", "a"] });
});

Deno.test("the members of a large set are matched by value, whatever they are made of", () => {
  const member = fc.anything({
    maxDepth: 3,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(fc.array(member, { minLength: 10, maxLength: 20 }), (members) => {
      const boxed = members.map((value) => ({ value, zero: 0 }));
      const reordered = structuredClone(members).reverse().map((value) => ({ zero: -0, value }));
      assert(!differs(new Set(boxed), new Set(reordered)));
      assert(differs(new Set(boxed), new Set([...reordered.slice(1), { value: "other" }])));
    }),
    { seed: 24, numRuns: 100 },
  );
});

Deno.test("the word super in a string or a comment does not excuse an accessor", () => {
  class Hero extends mix(attributes({ power: "" })) {
    #power = "";
    override get power() {
      // Not through super.power.
      return this.#power || "super.strength";
    }
    override set power(value: string) {
      this.#power = value;
    }
  }
  assertThrows(() => Hero.build({ power: "x" }), TypeError, "hides that attribute");
});

Deno.test("the old value of a frozen one is frozen too", () => {
  class Post extends mix(attributes({ tags: (): readonly string[] => [] })) {}
  const post = Post.hydrate({ tags: Object.freeze(["a"]) });
  post.tags = ["b"];
  post.restoreAttributes();
  assertEquals([post.tags, Object.isFrozen(post.tags)], [["a"], true]);
});
