import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import {
  type Constructor,
  exclude,
  extend,
  include,
  methodMissing,
  mix,
  mixin,
  prepend,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { perClass } from "@hookmix/core/authoring";

interface Labelled {
  get labels(): string[] | undefined;
  get nearest(): object | undefined;
}

/** Each of its layers has a key, which stands for all the labels from there down. */
function labelled(name: string) {
  return mixin(name, (Base: Constructor<Labelled>) => {
    const key = {};
    return class extends Base {
      override get nearest(): object {
        return key;
      }
      override get labels(): string[] {
        return [name, ...super.labels ?? []];
      }
    };
  });
}

const [A, B, C] = [labelled("A"), labelled("B"), labelled("C")];

Deno.test("what is kept for a class outlasts every change to one object", () => {
  class Post extends mix(A) {}
  const [byClass, byLayer] = [perClass(() => ({})), perClass(() => ({}))];
  const kept = (post = new Post()) => [byClass.of(post), byLayer.of(post, post.nearest)];
  const before = kept();

  const post = extend(extend(new Post(), B), C);
  kept(post);
  methodMissing(post, /^find/, () => {}).remove();
  exclude(post, B);
  kept(post);
  exclude(post, C);
  reversible(() => extend(post, B, C)).remove();
  kept().forEach((each, at) => assertStrictEquals(each, before[at]));
});

Deno.test("what is kept outlasts a change that leaves a class's mixins as they are", () => {
  class Post extends mix(A) {}
  const cache = perClass(() => ({}));
  const before = cache.of(new Post());
  include(Post, A);
  requireMembers(Post, "labels").remove();
  assertStrictEquals(cache.of(new Post()), before);
});

Deno.test("what is kept is forgotten when a class gains or loses a mixin or a handler", () => {
  class Post extends mix() {}
  const cache = perClass(() => ({}));
  const changes = [
    () => include(Post, A),
    () => prepend(Post, B),
    () => extend(Post, C),
    () => exclude(Post, A),
    () => methodMissing(Post, /^find/, () => {}),
    cache.clear,
  ];
  const extended = extend(new Post(), labelled("D"));
  for (const change of changes) {
    const before = [cache.of(new Post()), cache.of(extended, extended.nearest)];
    change();
    assert(cache.of(new Post()) !== before[0]);
    assert(cache.of(extended, extended.nearest) !== before[1]);
  }
});

Deno.test("what is kept for an object's own layer follows the layers beneath it", () => {
  const cache = perClass((self: Partial<Labelled>) => self.labels ?? []);
  const labelsOf = (self: Labelled) => cache.of(self, self.nearest);
  const object = extend(new class extends mix(A) {}(), B, C);
  const proxy = new Proxy(object, {});
  const before = labelsOf(proxy);
  assertEquals(before, ["C", "B", "A"]);

  exclude(extend({}, A, B), B);
  assertStrictEquals(labelsOf(object), before);

  const removal = reversible(() => exclude(object, B));
  assertEquals(labelsOf(proxy), ["C", "A"]);
  removal.remove();
  assertEquals(labelsOf(object), ["C", "B", "A"]);
});
