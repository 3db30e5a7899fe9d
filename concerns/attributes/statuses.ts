import type { Mixin } from "@hookmix/core";
import {
  type ChoiceMembers,
  type ChoiceOptions,
  type ChoiceStatics,
  declareChoices,
} from "./choices.ts";
import { slotMixin } from "./store.ts";

/**
 * A mixin with an accessor that holds one of the given names, at first the first, and a predicate
 * for each. The class gets `<name>Names` and `<name>Index(status)`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { statuses } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Post extends mix(statuses("state", ["draft", "published"])) {}
 * const post = new Post();
 * post.state = "published";
 * assertEquals([post.isDraft(), Post.stateIndex(post.state)], [false, 1]);
 * ```
 */
export function statuses<
  Name extends string,
  const Statuses extends readonly string[],
  Prefix extends string = "",
>(name: Name, choices: Statuses, options: ChoiceOptions<Prefix> = {}): Mixin<
  ChoiceMembers<Record<Name, Statuses[number]>, Statuses[number], Prefix>,
  ChoiceStatics<Name, Statuses>
> {
  const { names, indexOf, ...rest } = declareChoices("status", name, choices, options, Object.is);
  const slot = { name, initial: () => names[0], accept: (value: unknown) => names[indexOf(value)] };
  return slotMixin(`statuses(${name})`, [slot], rest);
}
