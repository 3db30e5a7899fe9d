/**
 * hookmix on Bun. Use it with `@hookmix/core` and `@hookmix/concerns`.
 *
 * {@linkcode loadPlugins} and {@linkcode loadPlugin} load a registry's plugins from a folder, by glob or
 * by name. {@linkcode hot} keeps hooks from piling up under `bun --hot`, and {@linkcode atExit} runs
 * callbacks when the process ends.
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
