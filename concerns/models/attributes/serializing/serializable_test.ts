import { assertEquals, assertThrows } from "@std/assert";
import { finalize, mix } from "@hookmix/core";
import { attributes, Serializable } from "@hookmix/concerns";
import { loose } from "../../../../tests/helpers/loose.ts";

const user = () =>
  class User extends mix(Serializable, attributes({ name: "ann", password: "secret" })) {
    initial() {
      return this.name[0];
    }
    get size() {
      return this.name.length;
    }
  };

Deno.test("JSON has the attributes, less and plus what the class chooses", () => {
  const User = user();
  assertEquals(JSON.stringify(new User()), '{"name":"ann","password":"secret"}');
  const choice = User.serializes({ except: ["password"], methods: ["initial", "size"] });
  assertEquals(new User().toJSON(), { name: "ann", initial: "a", size: 3 });
  choice.remove();
  assertEquals(Object.keys(new User().toJSON()), ["name", "password"]);
});

Deno.test("what a parent hid stays hidden, and a child's choice never reaches the parent", () => {
  for (const choice of [{ except: ["password"] }, { only: ["name"] }] as const) {
    const User = user();
    class Admin extends mix(User, attributes({ level: 1 })) {}
    User.serializes(choice);
    assertEquals(
      Object.keys(new Admin().toJSON()),
      "only" in choice ? ["name"] : ["name", "level"],
    );
    Admin.serializes({ only: ["password", "level"], methods: ["password"] });
    assertEquals([new Admin().toJSON(), new User().toJSON()], [{ level: 1 }, { name: "ann" }]);
  }
});

Deno.test("a choice that is misspelt, or that a base's toJSON would ignore, is refused", () => {
  const User = user();
  assertThrows(() => User.serializes(loose({ except: ["pasword"] })), TypeError, '"pasword"');
  assertThrows(() => User.serializes(loose({ except: "password" })), TypeError, "an array");
  assertThrows(() => User.serializes(loose({ without: [] })), TypeError, 'use "only"');
  assertThrows(() => finalize(User).serializes(loose({ methods: ["nope"] })), TypeError, '"nope"');
  class Day extends mix(Date, attributes({ note: "" }), Serializable) {}
  assertEquals(new Day(0).toJSON(), "1970-01-01T00:00:00.000Z");
  assertThrows(() => Day.serializes({ except: ["note"] }), TypeError, "a toJSON of its own");
});

Deno.test("records that hold each other in untyped attributes are refused by JSON.stringify", () => {
  class Person extends mix(attributes({ name: "", knows: (): unknown => null }), Serializable) {}
  const [ann, bo] = [Person.build({ name: "Ann" }), Person.build({ name: "Bo" })];
  ann.knows = { best: [bo, bo] };
  const plain = { name: "Bo", knows: null };
  assertEquals(JSON.parse(JSON.stringify(ann)).knows, { best: [plain, plain] });

  bo.knows = ann;
  assertThrows(() => JSON.stringify([ann]), TypeError, "holds itself; refer to it by its id");
  assertEquals(JSON.stringify(bo, ["name"]), '{"name":"Bo"}');
  assertEquals(bo.toJSON().knows === ann, true);
});
