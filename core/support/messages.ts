import { isClass, isObject, type Key, lookUp, tagOf } from "./reflect.ts";

/**
 * Throws a `TypeError` in the form that hookmix uses: `Cannot <action>: <reason>`. Let the reason
 * say what was found, and then what to do.
 *
 * @example
 * ```ts
 * import { refuse } from "@hookmix/core/authoring";
 * import { assertThrows } from "@std/assert";
 *
 * assertThrows(() => refuse("ship", "no address; set one"), TypeError, "Cannot ship: no address");
 * ```
 */
export function refuse(action: string, reason: string): never {
  throw new TypeError(`Cannot ${action}: ${reason}`);
}

export function quote(key: unknown): string {
  return typeof key === "string" ? `"${key}"` : String(key);
}

/** Names any value for a message, without calling its `toString`. */
export function describe(value: unknown): string {
  if (typeof value === "function") return value.name || "(anonymous)";
  if (!isObject(value)) return quote(value);
  const cls = lookUp(value, "constructor")?.value;
  if (isClass(cls) && cls !== Object) return `an instance of ${describe(cls)}`;
  return String(tagOf(value) ?? "an object");
}

/** Says what stands where `wanted` should. */
export function expected(wanted: string, found: unknown): string {
  const hint = found === undefined ? "; check for an import cycle" : "";
  return `expected ${wanted}, found ${describe(found)}${hint}`;
}

/** Points to the choice nearest to a misspelt name, if one is near. */
export function suggest(name: Key, choices: readonly Key[]): string | undefined {
  let best: Key | undefined;
  let least = Math.min(3, String(name).length / 2 + 1);
  for (const choice of choices) {
    const edits = distance(String(name), String(choice));
    if (edits < least) {
      best = choice;
      least = edits;
    }
  }
  return best ? `did you mean ${quote(best)}?` : undefined;
}

/** How many characters must be inserted, deleted or replaced to turn `a` into `b`. */
function distance(a: string, b: string): number {
  // `previous[j]` is the distance from the first `i` characters of `a` to the first `j` of `b`.
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const inserted = row[j]! + 1;
      const deleted = previous[j + 1]! + 1;
      const replaced = previous[j]! + (a[i] === b[j] ? 0 : 1);
      row.push(Math.min(inserted, deleted, replaced));
    }
    previous = row;
  }
  return previous[b.length]!;
}
