// The only file of this package that reads the source text of functions. Each answer is a hint, since a
// compiler may have changed the text.

import { internals } from "./internals.ts";

function textOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

export function mentionsSuper(fn: object): boolean {
  return /\bsuper\b/.test(internals().codeOf(fn));
}

export function isNative(fn: object): boolean {
  return /\[native code\]\s*}\s*$/.test(textOf(fn));
}

const WORDS = ["function", "return", "new", "null", "undefined", "void", "true", "false", "crypto"];

/**
 * Whether two functions must do the same, as two of `() => []` do. Equal text is not enough, since a
 * variable in it may have two values.
 */
export function isSameFunction(a: object, b: object): boolean {
  const text = textOf(a);
  if (isNative(a) || text !== textOf(b)) return false;
  const code = internals().codeOf(a);
  // A name after a dot is a property, and so is one between a brace or a comma and a colon.
  const variables = code.replace(/(?<!\.)\.\s*[\p{L}\p{N}_$]+|[{,]\s*[\w$]+\s*:/gu, " ")
    .match(/(?<![\p{L}\p{N}_$])[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? [];
  return variables.every((name) =>
    WORDS.includes(name) || (/^[A-Z]/.test(name) && name in globalThis)
  );
}
