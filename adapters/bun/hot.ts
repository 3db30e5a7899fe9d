import { type Handle, reversible } from "@hookmix/core";

// `bun --hot` runs every module again, this one too, and keeps `globalThis`. So the list below is
// new after each reload, and the one on `globalThis` is that of the run before.
const current: Handle[] = [];

/**
 * Runs `work` as `reversible` does. After a reload by `bun --hot`, the first call undoes all that
 * `hot` did in the run before, so hooks and mixins on long-lived objects don't pile up.
 *
 * @throws {TypeError} If `work` is async.
 *
 * @example
 * ```ts ignore
 * import { before } from "@hookmix/core";
 * import { hot } from "@hookmix/bun";
 *
 * hot(() => before(console, "warn", () => console.log("a warning follows")));
 * ```
 */
export function hot(work: (onUndo: (step: () => void) => void) => unknown): Handle {
  // The URL keeps two copies of this package from taking each other for an earlier run.
  const key = Symbol.for(`hookmix.hot ${import.meta.url}`);
  const last: Handle[] = Reflect.get(globalThis, key) ?? [];
  if (last !== current) {
    Reflect.set(globalThis, key, current);
    // Through `reversible`, the last goes first, and a clean-up that throws stops no other.
    reversible((onUndo) => last.forEach((handle) => onUndo(handle.remove))).remove();
  }
  const handle = reversible(work);
  current.push(handle);
  return handle;
}
