import { createHandle, type Handle } from "../support/handle.ts";
import { describe, expected, refuse } from "../support/messages.ts";
import { isMixinClass } from "../support/mixin_classes.ts";
import { checkKey, checkOptions } from "../support/options.ts";
import { type AnyClass, isClass, isObject } from "../support/reflect.ts";
import { isBuiltIn } from "../support/values.ts";
import { checkChangeable, seenClass } from "./engine/arguments.ts";
import { announce, finish, prune } from "./engine/lifecycle/callbacks.ts";
import { refuseClashes } from "./engine/lifecycle/clashes.ts";
import { verify } from "./engine/lifecycle/verify.ts";
import { familyOf, hostOf } from "./engine/model/hosts.ts";
import { type Check, records, runningFactory } from "./engine/model/records.ts";
import type { Mixin, StaticOption } from "./engine/model/types.ts";
import { link } from "./engine/reconcile.ts";
import { holdCheck, isOpenMixinClass } from "./engine/static_block.ts";
import { hostsOf } from "./introspect.ts";

/** @internal The options of {@linkcode finalize}. */
export interface FinalizeOptions {
  /** Leaves requirements and `finalized` to the subclasses. */
  readonly abstract?: boolean;
  /** Refuses name clashes, from now on and in subclasses too. */
  readonly strict?: boolean;
}

/**
 * Ends a class definition: checks what its mixins require, then runs their `finalized`. Without it,
 * the first `new` does so. It also works as `@finalize` and as `static { finalize(this) }`.
 *
 * Both options are off by default. `abstract` leaves the requirements and `finalized` to subclasses.
 * `strict` refuses name clashes, from now on and in subclasses too.
 *
 * @throws {TypeError} If the class lacks a required member, or with `strict`, has a clash.
 *
 * @example
 * ```ts
 * import { finalize, mix, mixin } from "@hookmix/core";
 * import { assertThrows } from "@std/assert";
 *
 * const Job = mixin("Job", (Base) => class extends Base {}, { requires: ["run"] });
 * class Backup extends mix(Job) {}
 * assertThrows(() => finalize(Backup), TypeError, 'Backup lacks "run", which Job requires');
 * ```
 */
export function finalize<Class extends AnyClass>(
  cls: Class,
  options: FinalizeOptions | ClassDecoratorContext = {},
): Class {
  const action = `finalize ${describe(cls)}`;
  if (isDecoratorContext(options)) {
    // A decorator runs before the static fields and blocks; an initializer runs after them.
    options.addInitializer(function () {
      finalize(this);
    });
    return cls;
  }
  checkOptions(action, options, { abstract: "boolean", strict: "boolean" });
  const host = seenClass(action, cls, "finalize");
  const { abstract, strict } = host;
  host.abstract = options.abstract ?? abstract;
  host.strict = options.strict ?? strict;
  try {
    if (options.strict) {
      records().refuseClashes = refuseClashes;
      for (const each of familyOf(host)) {
        if (each.finalized) verify(action, each);
      }
    }
    if (!host.abstract) finish(host);
  } catch (error) {
    Object.assign(host, { abstract, strict });
    throw error;
  }
  return cls;
}

function isDecoratorContext(value: unknown): value is ClassDecoratorContext {
  return isObject(value) && "addInitializer" in value;
}

/**
 * Finalizes every known class that has the mixin, and throws one error that lists all that fail.
 * With `all`, a `mix` result that has the mixin fails too while no class on it has been seen.
 *
 * @throws {TypeError} If the argument is no mixin.
 *
 * @example
 * ```ts
 * import { finalizeHosts, include, mix, mixin } from "@hookmix/core";
 * import { assertThrows } from "@std/assert";
 *
 * const Job = mixin("Job", (Base) => class extends Base {}, { requires: ["run"] });
 * class Backup extends mix() {}
 * include(Backup, Job);
 * assertThrows(() => finalizeHosts(Job), AggregateError, "Backup");
 * ```
 */
export function finalizeHosts(mixin: Mixin, options: { readonly all?: boolean } = {}): void {
  const known = new Set(hostsOf(mixin).flatMap((cls) => familyOf(hostOf(cls))));
  // `forEach(finalizeHosts)` passes an index here.
  if (typeof options !== "number") checkOptions("finalize hosts", options, { all: "boolean" });
  const errors: unknown[] = [];
  for (const host of known) {
    try {
      if (host.isClass && !host.mixed && !host.abstract) finish(host);
    } catch (error) {
      errors.push(error);
    }
  }
  if (options.all) errors.push(...unseenUsersOf(mixin));
  if (!errors.length) return;
  const lines = errors.map((error) => isBuiltIn(error, "Error") ? error.message : describe(error));
  throw new AggregateError(
    errors,
    [`Cannot finalize hosts of ${mixin.name}:`, ...lines].join("\n"),
  );
}

/** An error for each `mix` result with the mixin whose class core has yet to see. */
function unseenUsersOf(mixin: Mixin): TypeError[] {
  const hosts = records().hostsByMixin.get(mixin)?.items() ?? [];
  const remedy = "search for that call, and pass the class that extends it to finalize()";
  return hosts
    .filter(({ mixed }) => mixed && !mixed.userSeen)
    .map(({ target }) => new TypeError(`No class has been seen on ${describe(target)}; ${remedy}`));
}

/**
 * For class macros: makes members a requirement of a class and its subclasses. `by` names the macro
 * in the error.
 *
 * @example
 * ```ts
 * import { finalize, requireMembers } from "@hookmix/core";
 * import { assertThrows } from "@std/assert";
 *
 * class Worker {
 *   static {
 *     requireMembers(this, ["run"], { by: "consumes" });
 *   }
 * }
 * assertThrows(() => finalize(Worker), TypeError, '"run", which consumes requires');
 * ```
 */
export function requireMembers(
  cls: AnyClass,
  names: string | symbol | readonly (string | symbol)[],
  options: StaticOption & { readonly by?: string } = {},
): Handle {
  const action = `require members of ${describe(cls)}`;
  checkOptions(action, options, { static: "boolean", by: "string" });
  const list = [names].flat();
  for (const name of list) checkKey(action, name);
  return addCheck(action, cls, {
    names: list,
    static: options.static,
    by: options.by ?? nameForRequirement(cls),
  });
}

/**
 * For class macros: runs `check` at the end of the definition of a class, and of each subclass. It
 * refuses a class by throwing.
 *
 * @throws {TypeError} If the check is no function.
 *
 * @example
 * ```ts
 * import { finalize, onFinalize } from "@hookmix/core";
 * import { assertEquals } from "@std/assert";
 *
 * const names: string[] = [];
 * class Route {}
 * onFinalize(Route, (cls) => names.push(cls.name));
 * finalize(class Home extends Route {});
 * assertEquals(names, ["Home"]);
 * ```
 */
export function onFinalize<Class extends AnyClass>(
  cls: Class,
  check: (cls: Class) => void,
): Handle {
  const action = `add a check to ${describe(cls)}`;
  if (typeof check !== "function") refuse(action, expected("a function", check));
  return addCheck(action, cls, { run: check });
}

function addCheck(action: string, cls: AnyClass, check: Check): Handle {
  if (isOpenMixinClass(action, cls, check.run ? "class" : "any host")) return holdCheck(cls, check);
  const host = seenClass(action, cls);
  checkChangeable(action, host);
  host.checks ??= new Set();
  const { checks } = host;
  const undo = (): void => {
    checks.delete(check);
    link(action, host);
    familyOf(host).forEach(prune);
  };
  checks.add(check);
  try {
    link(action, host);
    for (const each of familyOf(host)) announce(action, each, [check]);
  } catch (error) {
    undo();
    throw error;
  }
  return createHandle(undo);
}

/** A mixin's class has no name until its factory has returned. */
function nameForRequirement(cls: AnyClass): string {
  const mixin = isClass(cls) && isMixinClass(cls) ? runningFactory()?.mixin : undefined;
  return mixin?.name ?? describe(cls);
}
