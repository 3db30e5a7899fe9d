/**
 * hookmix on Bun: plugins by glob, exit callbacks, and hooks that don't pile up under `bun --hot`.
 *
 * @example
 * ```ts ignore
 * import { before } from "@hookmix/core";
 * import { hot } from "@hookmix/bun";
 *
 * hot(() => before(console, "warn", () => console.log("a warning follows")));
 * ```
 *
 * @module
 */

export { atExit } from "./exit.ts";
export { hot } from "./hot.ts";
export { loadPlugin, loadPlugins } from "./load.ts";
