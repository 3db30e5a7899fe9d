// The only file that reads the source text of functions. Reflection can't tell these things: a class
// and a plain function have the same type and kind of properties, a built-in has no mark, and a
// constructor that sets nothing on its instance leaves no trace. Running the code to find out would
// have effects. A compiler or a minifier may have changed the text, so each answer is a hint, which
// callers ask for last.

import type { AnyClass } from "./reflect.ts";

function textOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

/** Whether the engine hides the source of `fn`, as for a built-in, a bound function or a proxy. */
export function isNative(fn: object): boolean {
  return /\[native code\]\s*}\s*$/.test(textOf(fn));
}

/** Whether `cls` still has the language's `class` syntax. */
export function isRealClass(cls: object): boolean {
  return /^class\b/.test(textOf(cls));
}

/** Whether `cls` seems to have `#private` members, or what a compiler makes of them. */
export function mayHavePrivate(cls: object): boolean {
  return /#[\w$]|_private|Private(Field|Method)|_class_private/.test(textOf(cls));
}

/** Whether the body of `cls` seems to run code on the class: a static block, or a field that uses `this`. */
export function hasStaticCode(cls: object): boolean {
  return /\bstatic\s*(\{|[\w$#]+\s*=[^;]*\bthis\b)/.test(textOf(cls));
}

/** Whether `fn` does nothing, as a method that only keeps a place. */
export function hasEmptyBody(fn: object): boolean {
  return /^[^{]*\{\s*\}$/.test(textOf(fn));
}

/** Whether a plain function has `Parent.call(this` or `Parent.apply(this` in it. */
export function passesThisOn(fn: object): boolean {
  return /\.(call|apply)\(\s*this\b/.test(textOf(fn));
}

/** Whether the author of `cls` wrote a constructor, which may do more than call its parent's. */
export function declaresConstructor(cls: AnyClass): boolean {
  const text = textOf(cls);
  if (isRealClass(cls)) return hasConstructorInBody(text);
  // A compiler's stand-in for no constructor ends by returning what the parent makes of `arguments`.
  const onlyForwards = /return[^;]*arguments\)( ?\|\| ?this)?;?\s*}$/.test(text);
  return text.includes("this") && !onlyForwards;
}

function hasConstructorInBody(classText: string): boolean {
  let depth = 0;
  for (const token of tokensOf(classText)) {
    if (token === "{") depth++;
    if (token === "}") depth--;
    if (token === "constructor" && depth === 1) return true;
  }
  return false;
}

/** The braces, and the names before a parenthesis. What may only seem to hold them is one token. */
function tokensOf(text: string): string[] {
  const lineComment = /\/\/.*/;
  const blockComment = /\/\*[^]*?\*\//;
  const regExp = /(?:[(,=>:!&|?[]|return)\s*\/(?![/*])(?:\\.|\[.*?\]|[^/\n])+\//;
  const string = /(["'`])(?:\\[^]|[^\\])*?\1/;
  const brace = /[{}]/;
  const calledName = /[\w$.#]+(?=\s*\()/;
  const kinds = [lineComment, blockComment, regExp, string, brace, calledName];
  return text.match(new RegExp(kinds.map((kind) => kind.source).join("|"), "g")) ?? [];
}
