/**
 * Runs hooks and callbacks as code that is generated for each method and event. It is the only entry
 * that generates code, and it pays on Bun, at call sites that see many classes, and with arounds.
 *
 * @example
 * ```ts
 * import { before } from "@hookmix/core";
 * import { compileHooks } from "@hookmix/core/compile";
 * import { assertEquals } from "@std/assert";
 *
 * const seen: string[] = [];
 * const mailer = { send: (to: string) => `sent to ${to}` };
 * before(mailer, "send", (_mailer, { args: [to] }) => seen.push(to));
 *
 * using compiled = compileHooks();
 * mailer.send("sales");
 * assertEquals([compiled.active, seen], [true, ["sales"]]);
 * ```
 *
 * @module
 */

export { compileHooks } from "./compiler.ts";
