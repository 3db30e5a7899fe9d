import { assertEquals } from "@std/assert";
import { exclude, extend, mix } from "@hookmix/core";
import { attributes } from "@hookmix/concerns";

Deno.test("one record's attributes follow extend and exclude, from beneath another too", () => {
  const [Pinned, Rated] = [attributes({ pinned: true }), attributes({ stars: 5 })];
  class Post extends mix(attributes({ title: "" })) {}
  const post = extend(new Post(), Pinned, Rated);
  const names = (record: Post) => Object.keys(record.toObject());
  assertEquals(names(post), ["title", "pinned", "stars"]);
  exclude(post, Pinned);
  assertEquals([names(post), names(new Post())], [["title", "stars"], ["title"]]);
  exclude(post, Rated);
  assertEquals(names(post), ["title"]);
});
