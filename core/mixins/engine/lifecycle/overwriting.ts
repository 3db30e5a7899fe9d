// Tells a value that has been overwritten from one that has been filled in or added to.

import { chainOf, isObject } from "../../../support/reflect.ts";
import { isBuiltIn } from "../../../support/values.ts";

/** Whether it is nothing, or an empty text or collection. */
export function isPlaceholder(value: unknown): boolean {
  return value === undefined || value === null || value === "" || partsOf(value)?.length === 0;
}

/** Whether `now` still has all of `old`. */
export function isExtensionOf(old: unknown, now: unknown): boolean {
  if (Object.is(old, now)) return true;
  if (typeof old === "string") return typeof now === "string" && now.includes(old);
  const [oldParts, parts] = [partsOf(old), partsOf(now)];
  if (!oldParts || !parts) return false;
  const byKey = new Map(parts);
  return oldParts.every(([key, value]) => byKey.has(key) && Object.is(value, byKey.get(key)));
}

/** The keys and values of a collection. The items of a list or a set have no key but themselves. */
function partsOf(value: unknown): [unknown, unknown][] | undefined {
  if (Array.isArray(value) || isBuiltIn(value, "Set")) {
    return [...value].map((item) => [item, item]);
  }
  if (isBuiltIn(value, "Map")) return [...value];
  const isPlain = isObject(value) && chainOf(value).length <= 2;
  return isPlain ? Object.entries(value) : undefined;
}
