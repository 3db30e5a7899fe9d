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

/** Whether `fn` is a plain function that makes a subclass, and has no use for `this` before it. */
export function seemsFactory(fn: object): boolean {
  if (isRealClass(fn)) return false;
  const [head, rest] = codeOf(fn).split(/\bclass\b[^{]*\bextends\b/);
  return rest !== undefined && !/\bthis\b/.test(head!);
}

/**
 * Whether the instances of `cls` seem to have state that only this very class can read: `#private` members,
 * what a compiler makes of them, or entries in a table or under a symbol that its `factory` has made.
 */
export function mayHideState(cls: object, factory: object): boolean {
  const code = codeOf(cls);
  if (/#[\p{L}_$\\]|_private|Private(Field|Method)|_class_private/u.test(code)) return true;
  const around = codeOf(factory).split(code);
  const isKey = /\.\s*(get|has)\(\s*this\s*\)/.test(code);
  // A factory that only calls another does not show where a table was made.
  if (around.length === 1) return isKey;
  return /\bnew\s+Weak(Map|Set)\b|\bSymbol\s*\(/.test(around.join("")) ||
    (isKey && /\bnew\s+(Map|Set|Weak(Map|Set))\b/.test(codeOf(factory)));
}

/** Whether the body of `cls` seems to run code on the class: a static block, or a field that uses `this`. */
export function hasStaticCode(cls: object): boolean {
  return /\bstatic\s*(\{|[\w$#]+\s*=[^;]*\bthis\b)/.test(codeOf(cls));
}

/** Whether `fn` does nothing, as a method that only keeps a place. */
export function hasEmptyBody(fn: object): boolean {
  return /^[^{]*\{\s*\}$/.test(codeOf(fn));
}

/** Whether a plain function has `Parent.call(this` or `Parent.apply(this` in it. */
export function passesThisOn(fn: object): boolean {
  return /\.(call|apply)\(\s*this\b/.test(codeOf(fn));
}

/** Whether the author of `cls` wrote a constructor, which may do more than call its parent's. */
export function declaresConstructor(cls: AnyClass): boolean {
  const text = codeOf(cls);
  if (isRealClass(cls)) return hasConstructorInBody(text);
  // A compiler's stand-in for no constructor ends by returning what the parent makes of `arguments`.
  const onlyForwards = /return[^;]*arguments\)( ?\|\| ?this)?;?\s*}$/.test(text);
  return text.includes("this") && !onlyForwards;
}

function hasConstructorInBody(classCode: string): boolean {
  let depth = 0;
  // The braces, and the names before a parenthesis.
  for (const token of classCode.match(/[{}]|[\w$.#]+(?=\s*\()/g) ?? []) {
    if (token === "{") depth++;
    if (token === "}") depth--;
    if (token === "constructor" && depth === 1) return true;
  }
  return false;
}

/** The source of `fn` without its comments, and with its strings and patterns emptied. */
export function codeOf(fn: object): string {
  const text = textOf(fn);
  const comment = /\/\/.*|\/\*[^]*?\*\//;
  const pattern = /(?:[(,=>:!&|?[]|return)\s*\/(?![/*])(?:\\.|\[.*?\]|[^/\n])+\//;
  const string = /"(?:\\[^]|[^\\"])*"|'(?:\\[^]|[^\\'])*'/;
  const token = new RegExp(`(${comment.source})|(${pattern.source}|${string.source})|[^]`, "y");
  // From a backtick or the end of a substitution, to the next backtick or substitution.
  const templatePart = /[`}](?:\\[^]|\$(?!\{)|[^\\`$])*(?:`|\$\{)/y;
  /** For each brace that is open, whether it began a substitution. */
  const open: boolean[] = [];
  let code = "";
  let at = 0;
  while (at < text.length) {
    const isTemplate = text[at] === "`" || (text[at] === "}" && open.pop());
    templatePart.lastIndex = at;
    token.lastIndex = at;
    const part = isTemplate ? templatePart.exec(text)?.[0] : undefined;
    const [found, isComment, isLiteral] = part ? [part, undefined, part] : token.exec(text)!;
    if (part?.endsWith("${") || found === "{") open.push(part !== undefined);
    if (isLiteral) code += ' "" ';
    else code += isComment ? " " : found;
    at += found.length;
  }
  return code;
}
