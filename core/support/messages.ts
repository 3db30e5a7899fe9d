import { isClass, isObject, type Key, lookUp, tagOf } from "./reflect.ts";

/** Throws the one shape that every misuse has: what failed, then what was found and what to do. */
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
  return isClass(cls) && cls !== Object
    ? `an instance of ${describe(cls)}`
    : String(tagOf(value) ?? "an object");
}

/** Says what stands where `wanted` should. */
export function expected(wanted: string, found: unknown): string {
  return `expected ${wanted}, found ${describe(found)}${
    found === undefined ? "; check for an import cycle" : ""
  }`;
}

/** Points to the choice nearest to a misspelt name, if one is near. */
export function suggest(name: Key, choices: readonly Key[]): string | undefined {
  let best: Key | undefined;
  let least = Math.min(3, String(name).length / 2 + 1);
  for (const choice of choices) {
    const edits = distance(String(name), String(choice));
    if (edits < least) [best, least] = [choice, edits];
  }
  return best && `did you mean ${quote(best)}?`;
}

function distance(a: string, b: string): number {
  let row = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    let left = i;
    row = row.map((above, j) =>
      left = j ? Math.min(above + 1, left + 1, row[j - 1]! + +(a[i] !== b[j - 1])) : i + 1
    );
  }
  return row[b.length]!;
}
