import type { Compiler } from "../hooks/wrapping/site.ts";
import type { Access } from "../hooks/wrapping/access.ts";
import type { Dynamic } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";

/**
 * Gives functions that read and write the properties `keys`, as `self[key]` does, so accessors, hooks
 * and proxies count. After `compileHooks()` each is generated code of its own, which an engine can fit
 * to one class. Keep them with `perClass`, which forgets when the compiler starts or stops. Pass
 * `{ compile: false }` if they will be used too seldom to pay for that.
 *
 * @example
 * ```ts
 * import { accessTo } from "@hookmix/core/authoring";
 * import { assertEquals } from "@std/assert";
 *
 * const access = accessTo(["x", "y"]);
 * assertEquals(access.readAll({ x: 1, y: 2, z: 3 }), [1, 2]);
 * ```
 */
export function accessTo(
  keys: readonly PropertyKey[],
  options: { readonly compile?: boolean } = {},
): Access {
  const compiler = options.compile === false
    ? undefined
    : shared().compiler as Compiler | undefined;
  return compiler?.access?.([...keys]) ?? plainAccess([...keys]);
}

function plainAccess(keys: readonly PropertyKey[]): Access {
  return {
    readers: keys.map((key) => (self: Dynamic) => self[key]),
    writers: keys.map((key) => (self: Dynamic, value: unknown) => {
      self[key] = value;
    }),
    readAll: (self: Dynamic) => keys.map((key) => self[key]),
    pick(self: Dynamic): Record<PropertyKey, unknown> {
      const picked: Record<PropertyKey, unknown> = {};
      for (const key of keys) picked[key] = self[key];
      return picked;
    },
  };
}
