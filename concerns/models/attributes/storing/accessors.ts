// Refuses an accessor that keeps an attribute's value for itself, as `accessor name = ""` does. Changes
// would not be seen, and `hydrate` would write past it. One that goes through `super` is fine.
//
// A probe can't run code that uses `#private` members, so only the word `super` can tell such an override
// from an auto-accessor.

import type { AnyClass } from "@hookmix/core";
import { refuse, show } from "../../../support/checks.ts";
import { beneathWrappers, findMember, isAsDeclared } from "../../../support/find_member.ts";
import { mentionsSuper } from "../../../support/source_text.ts";
import type { Slot } from "./slots.ts";

type Half = (this: object, value?: unknown) => unknown;

export function checkAccessor(cls: AnyClass, { name, key }: Slot): void {
  const { get, set } = findMember(cls.prototype, name)?.[1] ?? {};
  if (!get || !set) return;
  const halves = [get, set].map(beneathWrappers);
  if (halves.some((half) => isAsDeclared(half) || mentionsSuper(half))) return;
  // A compiler may have rewritten `super`.
  if (halves.some((half) => touches(half, cls, key))) return;
  refuse(
    `use ${show(name)} of ${show(cls)}`,
    "an accessor with a value of its own hides that attribute; remove it and declare its rules with " +
      `validates(${show(name)}, …), or have it get and set super.${name}`,
  );
}

/** Whether `half`, run on a stand-in, reaches the property that stores the attribute. */
function touches(half: Half, cls: AnyClass, key: symbol): boolean {
  let isTouched = false;
  const touch = (): null => {
    isTouched = true;
    return null;
  };
  try {
    half.call(Object.create(cls.prototype, { [key]: { get: touch, set: touch } }), "");
  } catch {
    // What it did before it failed is all that counts.
  }
  return isTouched;
}
