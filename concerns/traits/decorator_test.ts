import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { decorator } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";

class Post {
  #views = 0;
  title = "hello";
  get views() {
    return this.#views;
  }
  view(): this {
    this.#views++;
    return this;
  }
  toString() {
    return `post ${this.#views}`;
  }
}

class Card extends decorator<Post>() {
  #mark = "!";
  get headline() {
    return this.title.toUpperCase() + this.#mark;
  }
}

Deno.test("a decorator adds members and forwards the rest, private state too", () => {
  const post = new Post();
  const card = new Card(post);
  card.title = "news";
  assertStrictEquals(card.view(), card);
  assertEquals([card.headline, card.views, String(card), post.title], [
    "NEWS!",
    1,
    "post 1",
    "news",
  ]);
  assertEquals(["view" in card, "headline" in post, loose(card).other], [true, false, undefined]);
  assertEquals(JSON.stringify(card), '{"title":"news"}');
  assertStrictEquals(card.view, card.view);
  assertStrictEquals(card.unwrap(), post);
  assert(card instanceof Card);
});

Deno.test("it wraps lists, built-ins, frozen objects and other decorators", () => {
  const cards = Card.wrapAll(new Set([new Post(), Object.freeze(new Post()) as Post]));
  assertEquals(cards.map((card) => Object.keys(card)), [["title"], ["title"]]);
  assertEquals(Object.keys(Object.freeze(cards[0]!)), []);
  assertEquals(new Card(cards[1]!).view().views, 1);
  class Stack extends decorator<number[]>() {}
  assertEquals([...new Stack([1, 2])], [1, 2]);
  class Table extends decorator<Map<string, number>>() {}
  assertEquals(new Table(new Map()).set("a", 1).size, 1);
});

Deno.test("anything but an object is refused", () => {
  assertThrows(() => new Card(loose(null)), TypeError, "make a Card: expected an object");
  assertThrows(() => Card.wrapAll(loose(new Post())), TypeError, "expected an iterable");
});

Deno.test("its subject is on it, so a proxy or a copy of it forwards too", () => {
  const post = new Post();
  const card = new Card(post);
  for (const other of [new Proxy(card, {}), Object.assign(Object.create(Card.prototype), card)]) {
    assertStrictEquals(other.unwrap(), post);
    assertStrictEquals(other.view(), other);
  }
  assertEquals(card.views, 2);
});
