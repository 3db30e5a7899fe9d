// Records read and write through generated functions after `compileHooks()`, and no one can tell.

import { assertEquals } from "@std/assert";
import { after, before, mix } from "@hookmix/core";
import { compileHooks } from "@hookmix/core/compile";
import { AcceptsInput, attributes } from "@hookmix/concerns";

// Such a name would end a string or a comment, if it reached the generated source.
const ODD = '"]*/\n';

Deno.test("hooks, overrides and proxies count the same before, with and after the compiler", () => {
  class User extends mix(attributes({ name: "", [ODD]: 0 }), AcceptsInput) {}
  User.validates("name", { presence: true });
  const log: string[] = [];
  before(User, "name", () => void log.push("read"));

  function use(): unknown[] {
    const user = new Proxy(new User(), {
      set(target, key, value, receiver) {
        if (typeof key === "string") log.push(`set ${key}`);
        return Reflect.set(target, key, value, receiver);
      },
    });
    // A hook that comes after the functions were made counts too.
    const late = after(User, "name=", () => void log.push("written"));
    user.assign({ [ODD]: 1 }).accept({ name: "Ann" }, ["name"]);
    late.remove();
    return [user.toObject(), user.toArray(), user.isValid(), log.splice(0)];
  }

  const seen = [`set ${ODD}`, "set name", "written", "read", "read", "read"];
  const expected = [{ name: "Ann", [ODD]: 1 }, ["Ann", 1], true, seen];
  assertEquals(use(), expected);
  const compiled = compileHooks();
  assertEquals(use(), expected);
  compiled.remove();
  assertEquals(use(), expected);
});
