import { assertEquals } from "@std/assert";
import { before } from "@hookmix/core/decorators";
import { explain } from "@hookmix/core/inspect";

Deno.test("a decorated hook has its method's name, unless the name option gives another", () => {
  class Post {
    save() {}
    check() {}
    trim() {}
  }
  // Applied as `experimentalDecorators` would, so that no runtime has to compile decorators.
  const { prototype } = Post;
  const { check, trim } = Object.getOwnPropertyDescriptors(prototype);
  before<"save", Post, "check", typeof check>("save", { name: "guard" })(prototype, "check", check);
  before<"save", Post, "trim", typeof trim>("save", { before: "guard" })(prototype, "trim", trim);
  assertEquals(explain(Post, "save").split("\n"), [
    "Post#save",
    "  before trim",
    "  before guard",
    "  Post",
  ]);
});
