// A record's state is on the record.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { inspect, isDeepStrictEqual } from "node:util";
import {
  clashesOf,
  exclude,
  extend,
  finalize,
  following,
  include,
  mix,
  mixin,
} from "@hookmix/core";
import {
  attributes,
  callbacks,
  classAttributes,
  flags,
  statuses,
  Validations,
} from "@hookmix/concerns";
import { type Loose, loose } from "../../../../tests/helpers/loose.ts";

class User extends mix(
  attributes({ name: "", tags: (): string[] => [] }),
  statuses("state", ["new", "old"]),
  flags("roles", ["admin"]),
  Validations,
) {
  static {
    this.validates("name", { presence: true });
  }
}

Deno.test("records compare by value and print their values, but have no keys and no JSON", () => {
  const [ann, same, bob] = ["Ann", "Ann", "Bob"].map((name) => User.build({ name }));
  same!.assign({ name: "" }).isValid();
  same!.assign({ name: "Ann" }).isValid();
  assertEquals([isDeepStrictEqual(ann, same), isDeepStrictEqual(ann, bob)], [true, false]);
  assert(inspect(ann).includes("Ann"));
  assertEquals([Object.keys(ann!), JSON.stringify(ann)], [[], "{}"]);
});

Deno.test("a proxy shares everything with its record, and a shallow copy nothing", () => {
  const user = new User();
  const proxy = new Proxy(user, {});
  proxy.assign({ state: "old", roles: ["admin"] }).isValid();
  assertEquals([user.isOld(), user.isAdmin(), Object.keys(user.errors)], [true, true, ["name"]]);

  const copy: User = Object.assign(Object.create(User.prototype), user);
  copy.assign({ name: "Copy" }).commitChanges();
  assertEquals([copy.isValid(), copy.isOld(), copy.changes()], [true, true, {}]);
  assertEquals([
    user.name,
    Object.keys(user.changes()),
    Object.keys(user.errors),
    user.previousChanges(),
  ], ["", ["state", "roles"], ["name"], {}]);
});

Deno.test("a frozen record refuses assignment, and can be read and validated", async () => {
  const user = Object.freeze(User.build({ state: "old" })) as User;
  for (
    const write of [
      () => user.name = "a",
      () => user.assign({ name: "a" }),
      () => user.commitChanges(),
    ]
  ) {
    assertThrows(write, TypeError, "it is frozen");
  }
  assertEquals([user.isValid(), await user.isValidAsync(), user.errorMessages()], [false, false, [
    "Name can't be blank",
  ]]);
  assertEquals(user.changes(), { state: ["new", "old"] });
});

Deno.test("a record made without its constructor has defaults of its own", () => {
  assertEquals(User.prototype.tags, []);
  const [first, second]: User[] = [Object.create(User.prototype), Object.create(User.prototype)];
  first!.tags.push("a");
  second!.name = "b";
  assertEquals([first!.changes(), second!.changes()], [{ tags: [[], ["a"]] }, { name: ["", "b"] }]);
});

Deno.test("attributes follow include, exclude and extend", () => {
  class Note extends mix(attributes({ text: "" })) {}
  const [note, Stars] = [new Note(), attributes({ stars: 1 })];
  assertEquals(extend(new Note(), Stars).toArray(), ["", 1]);
  assertEquals([
    note.toArray(),
    (include(Note, Stars), note.toArray()),
    (exclude(Note, Stars), note.toArray()),
  ], [[""], ["", 1], [""]]);
});

Deno.test("a class field that hides an attribute is refused by name", () => {
  class Hidden extends User {
    override name = "field";
  }
  const uses = [
    () => new Hidden().assign({ name: "a" }),
    () => new Hidden().assign({ tags: [] }),
    () => new Hidden().changes(),
    () => Hidden.hydrate({}),
  ];
  for (const use of uses) assertThrows(use, TypeError, 'write "declare name"');
});

Deno.test("a subclass gives an inherited attribute another default, and keeps its hooks", () => {
  class Member extends mix(attributes({ role: "member", tags: (): string[] => [] })) {
    first = this.role;
  }
  const seen: string[] = [];
  following(Member, "role=", (member) => seen.push(member.role));
  class Admin extends mix(Member, attributes({ role: "admin", tags: () => ["staff"], level: 1 })) {}
  const admin = new Admin();
  assertEquals([admin.toObject(), admin.first, admin.isChanged()], [
    { role: "admin", tags: ["staff"], level: 1 },
    "admin",
    false,
  ]);
  assertEquals([admin.assign({ role: "member" }).changes(), seen, new Member().role], [
    { role: ["admin", "member"] },
    ["member"],
    "member",
  ]);
  assertThrows(() => mix(attributes({ a: 1 }), attributes({ a: 2 })), TypeError, 'overwrite "a"');
  assertThrows(() => mix(User, attributes({ state: "gone" })), TypeError, 'overwrite "state"');
});

Deno.test("each newer member gives way to a base's, an attribute's or a status's, in any order", () => {
  const instance = [
    "commitChanges",
    "previousChanges",
    "restoreAttributes",
    "addError",
    "errorDetails",
    "errorMessages",
    "assertValid",
    "assertValidAsync",
    "withoutCallbacks",
  ];
  const statics = ["build", "hydrate", "normalizes", "validate"];
  const table = (names: string[]) => Object.fromEntries(names.map((name) => [name, "own"]));
  const Base: Loose = Object.assign(class {}, table(statics));
  Object.assign(Base.prototype, table(instance));
  const Ours = mixin("Ours", (Base) => class extends Base {}, {
    includes: [attributes({ title: "" }), callbacks("save"), Validations],
  });
  const owners = [
    [attributes(table(instance))],
    instance.map((name) => statuses(name, ["own"], { prefix: name })),
  ]
    .map((list) => [...list, classAttributes(table(statics))]);
  for (
    const parts of [[Base, Ours], ...owners.flatMap((own) => [[...own, Ours], [Ours, ...own]])]
  ) {
    const Host: Loose = finalize(class extends loose(mix)(...parts) {}, { strict: true });
    Host.validates("title", { presence: true });
    const record = new Host();
    assertEquals(
      new Set([...instance.map((name) => record[name]), ...statics.map((name) => Host[name])]),
      new Set(["own"]),
    );
    assertEquals([record.isValid(), record.errors, clashesOf(Host)], [false, {
      title: ["can't be blank"],
    }, []]);
    assertEquals(record.assign({ title: "a" }).changes(), { title: ["", "a"] });
  }
});
