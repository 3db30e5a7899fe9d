import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { before, clashesOf, following, include, mix } from "@hookmix/core";
import { attributes, flags, statuses } from "@hookmix/concerns";
import { type Loose, loose } from "../../../tests/helpers/loose.ts";

const post = () => class Post extends mix(attributes({ title: "", tags: (): string[] => [] })) {};

Deno.test("each instance gets its defaults when it is made", () => {
  let next = 0;
  class Ticket extends mix(attributes({ number: () => ++next })) {}
  const [first, second] = [new Ticket(), new Ticket()];
  assertEquals([second.number, first.number, first.isChanged()], [2, 1, false]);
});

Deno.test("an instance that is older than the mixin gets its defaults too", () => {
  class Note extends mix() {}
  const note = new Note();
  const WithText = attributes({ text: "empty" });
  include(Note, WithText);
  assert(note instanceof WithText);
  assertEquals(note.toArray(), ["empty"]);
});

Deno.test("hooks follow the setters, also through assign", () => {
  const Post = post();
  const seen: string[] = [];
  following(Post, "title=", (self) => seen.push(self.title));
  new Post().assign({ title: "a" }).title = "b";
  assertEquals(seen, ["a", "b"]);
});

Deno.test("assign refuses unknown keys and __proto__, and then sets nothing", () => {
  const Post = post();
  const item = new Post();
  for (const key of ["titel", "__proto__", "constructor", "assign"]) {
    const values = JSON.parse(`{ "title": "x", "${key}": {} }`);
    assertThrows(() => item.assign(values), TypeError, `"${key}"; use "title", "tags"`);
  }
  assertThrows(() => item.assign(loose(null)), TypeError, "found null");
  before(Post, "tags=", () => {
    throw new TypeError("fail");
  });
  assertThrows(() => item.assign({ title: "x", tags: ["y"] }), TypeError);
  assertEquals([item.toObject(), item.changes()], [{ title: "", tags: [] }, {}]);
});

Deno.test("attributes add up along a line, and changes are measured from the last clearing", () => {
  const step = fc.record({ clear: fc.boolean(), at: fc.nat(), value: fc.nat(2) });
  const property = fc.property(fc.nat(3), fc.array(step), (depth, steps) => {
    const classes: Loose[] = [];
    for (let at = 0; at <= depth; at++) {
      const Base: Loose = mix(classes[at - 1] ?? Object, attributes({ [`a${at}`]: 0 }));
      classes.push(class extends Base {});
    }
    const names = classes.map((_, at) => `a${at}`);
    classes.forEach((cls, at) => assertEquals(cls.attributeNames(), names.slice(0, at + 1)));
    const item = new classes[depth]();
    const now = names.map(() => 0);
    let then = [...now];
    for (const { clear, at, value } of steps) {
      item[names[at % names.length]!] = now[at % names.length] = value;
      if (clear) [, then] = [item.clearChanges(), [...now]];
      const changed = names.flatMap((name, i) =>
        now[i] === then[i] ? [] : [[name, [then[i], now[i]]]]
      );
      assertEquals([item.toArray(), Object.entries(item.changes())], [now, changed]);
      assertEquals(item.isChanged(), changed.length > 0);
      assertEquals(item.isChanged("a0"), now[0] !== then[0]);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

Deno.test("a status is checked, has predicates, and is looked up both ways", () => {
  class Post extends mix(statuses("state", ["draft", "in_review"])) {}
  const item = new Post();
  assertEquals([item.state, item.isDraft(), item.isInReview()], ["draft", true, false]);
  item.state = Post.stateNames[1];
  assertThrows(() => item.state = loose("gone"), TypeError, '"gone"; use "draft", "in_review"');
  assertThrows(() => Post.stateIndex(loose("toString")), TypeError, "unknown status");
  assertEquals([item.isInReview(), Post.stateIndex(item.state)], [true, 1]);
  assert(!("assign" in item));
});

Deno.test("flags are a list and a mask", () => {
  class User extends mix(flags("roles", ["reader", "editor", "admin"])) {}
  const user = new User();
  assertEquals([user.roles, user.rolesMask], [[], 0]);
  user.rolesMask = User.rolesMask(["admin", "reader", "admin"]);
  assertThrows(() => user.roles = loose(["boss"]), TypeError, 'unknown flag "boss"; use "reader"');
  assertThrows(() => user.roles = loose("admin"), TypeError, "an array of flags");
  for (const mask of [8, -1, 0.5]) assertThrows(() => user.rolesMask = mask, TypeError, "0 to 7");
  assertEquals([user.roles, user.rolesMask, user.isEditor()], [["reader", "admin"], 5, false]);

  const names = Array.from({ length: 32 }, (_, at) => `f${at}`);
  const wide = new (mix(flags("all", names.slice(1))))();
  wide.all = names.slice(1);
  assertEquals(wide.allMask, 2 ** 31 - 1);
  assertThrows(() => flags("all", names), TypeError, "a mask holds 31");
});

Deno.test("statuses and flags are attributes of a class that has attributes", () => {
  class Post extends mix(post(), statuses("state", ["draft", "live"]), flags("marks", ["hot"])) {}
  const item = new Post().assign({ state: "live", marks: [] });
  assertEquals(item.toObject(), { title: "", tags: [], state: "live", marks: [] });
  assertEquals([item.changes(), clashesOf(Post)], [{ state: ["draft", "live"] }, []]);
});

Deno.test("a generated name that would overwrite a member is refused", () => {
  const State = statuses("state", ["open", "done"]);
  const refusals: [() => unknown, string][] = [
    [() => mix(attributes({ assign: 1 })), 'overwrite "assign"'],
    [() => mix(attributes({ ["__proto__"]: 1 })), 'overwrite "__proto__"'],
    [() => mix(post(), attributes({ title: "" })), 'overwrite "title"'],
    [() => mix(State, statuses("payment", ["open"])), 'overwrite "isOpen"'],
    [() => mix(statuses("state", ["a_b", "a-b"])), 'overwrite "isAB"'],
    [() => statuses("state", []), "no names"],
    [() => statuses("state", ["a", "a"]), "twice"],
    [() => statuses("state", ["a"], loose({ suffix: "" })), 'use "prefix"'],
    [() => new (post())().isChanged(loose("titel")), 'use "title", "tags"'],
  ];
  for (const [call, message] of refusals) assertThrows(call, TypeError, message);
  class Bill extends mix(State, statuses("payment", ["open"], { prefix: "payment" })) {}
  assert(new Bill().isPaymentOpen());
});
