/**
 * Types for `attributes`. Each casts what is assigned or loaded, and refuses what it would have to
 * guess at.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { date, integer } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class Task extends mix(attributes({ points: integer({ default: 1 }), dueAt: date() })) {}
 * const task = Task.hydrate({ points: "3", dueAt: "2026-03-01" });
 * assertEquals([task.points, task.dueAt?.getUTCMonth()], [3, 2]);
 * ```
 *
 * @module
 */

export { custom } from "./custom.ts";
export { list } from "./list.ts";
export { many, one } from "./nested.ts";
export { boolean, date, integer, number, text } from "./scalars.ts";
export type { AttributeType } from "./type.ts";
