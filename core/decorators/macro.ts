import type { Handle } from "../support/handle.ts";
import { describe, expected, refuse } from "../support/messages.ts";
import { isMixinClass } from "../support/mixin_classes.ts";
import {
  type AnyClass,
  isClass,
  isObject,
  type Key,
  metadataKey,
  read,
} from "../support/reflect.ts";
import { record } from "../support/reversible.ts";
import { initializerFor, staticInitializer } from "./initializers.ts";
import { applyUse, defer } from "./pending.ts";
import { type Applied, type Made, records } from "./records.ts";
import type { MemberDecorator } from "./types.ts";

// The one thing that any entry does on import. Without this symbol, tsc links a standard decorator to
// no class, and it looks for the symbol before it evaluates the first decorator.
if (!("metadata" in Symbol)) {
  Reflect.defineProperty(Symbol, "metadata", {
    value: metadataKey(),
    writable: true,
    configurable: true,
  });
}

/**
 * Makes a decorator of a class macro. `apply` runs once, for the class that declares the member, and
 * before its first instance can be used. In a mixin's class, it runs for each host.
 *
 * @throws {TypeError} If `apply` is no function.
 *
 * @example
 * ```ts
 * import { macro } from "@hookmix/core/decorators";
 * import { assertEquals } from "@std/assert";
 *
 * const columns: string[] = [];
 * const column = macro((cls, name) => columns.push(`${cls.name}.${name}`));
 * class Post {
 *   @column
 *   title = "";
 * }
 * new Post();
 * assertEquals(columns, ["Post.title"]);
 * ```
 */
export function macro<Class extends AnyClass = AnyClass, Name extends string | symbol = string>(
  apply: (cls: Class, name: Name, where: { readonly static: boolean }) => unknown,
): MemberDecorator<Name> {
  if (typeof apply !== "function") refuse("make a decorator", expected("a function", apply));
  const madeAt = ++records().made;
  return (target: unknown, context: unknown, descriptor?: unknown) => {
    const use = { apply, madeAt };
    // A standard decorator gets a context object, and an experimental one the member's name.
    if (isObject(context)) return standard(context as DecoratorContext, use);
    const isOnParameter = typeof descriptor === "number";
    if (!isObject(target) || context === undefined || isOnParameter) {
      refuse("use a decorator", "it is for a member of a class; write it above one");
    }
    return experimental(target, context as Key, descriptor as PropertyDescriptor | undefined, use);
  };
}

function standard(context: DecoratorContext, use: Made): unknown {
  const action = `decorate ${describe(context.name)}`;
  if (context.kind === "class") {
    refuse(action, "this decorator is for a member; write it above one");
  }
  const { kind, name, metadata, static: isStatic } = context;
  if (context.private) refuse(action, "a #private member has no name to look up; use a public one");
  if (!metadata) {
    refuse(action, "the compiler gives no decorator metadata; use TypeScript 5.2 or later");
  }
  defer(metadata, { ...use, name, static: isStatic, group: `${isStatic} ${kind === "field"}` });
  const init = isStatic ? staticInitializer : initializerFor(metadata);
  // Not every compiler runs what a field's `addInitializer` is given.
  if (kind === "field") return init;
  if (kind === "accessor") return { init };
  context.addInitializer(init);
  return undefined;
}

function experimental(
  target: object,
  name: Key,
  descriptor: PropertyDescriptor | undefined,
  use: Made,
): PropertyDescriptor | undefined {
  const isStatic = isClass(target);
  const cls = isStatic ? target : target.constructor;
  if (isMixinClass(cls)) {
    defer(cls, { ...use, name, static: isStatic, group: `${isStatic}` });
    return undefined;
  }

  // Decorators further down have changed only the descriptor, and the compiler defines it again later.
  const member = Object.hasOwn(target, name) && holdsFunction(descriptor) ? descriptor : undefined;
  if (member) Object.defineProperty(target, name, member);

  // They arrive from the bottom up, so those beneath are taken off and applied again after this one.
  const { stacks } = records();
  const stack = stacks.get(target);
  const beneath = stack?.name === name ? stack.applied : [];
  for (const { handle } of [...beneath].reverse()) handle.remove();
  const applied: Applied[] = [];
  for (const each of [use, ...beneath.map((other) => other.use)]) {
    record(() => {
      const result = applyUse({ ...each, name, static: isStatic }, cls);
      if (isHandle(result)) applied.push({ use: each, handle: result });
    });
  }
  stacks.set(target, { name, applied });

  if (member) Object.assign(member, Object.getOwnPropertyDescriptor(target, name));
  return member;
}

function holdsFunction(descriptor: PropertyDescriptor | undefined): boolean {
  return typeof (descriptor?.get ?? descriptor?.set ?? descriptor?.value) === "function";
}

function isHandle(value: unknown): value is Handle {
  return typeof read(value, "remove") === "function";
}
