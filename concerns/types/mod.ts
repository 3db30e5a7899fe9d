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

import { noteTypeMakers } from "../models/attributes/storing/slot_type.ts";
import { choice } from "./choice.ts";
import { custom } from "./custom.ts";
import { file } from "./file.ts";
import { list } from "./list.ts";
import { many, one } from "./nested.ts";
import { boolean, date, day, integer, number, text } from "./scalars.ts";
import { schema } from "./schema.ts";

export { boolean, choice, custom, date, day, file, integer, list, many, number, one, schema, text };
export type { AttributeType } from "./type.ts";

// It is done here, so that a program without this entry bundles none of them.
noteTypeMakers(
  boolean,
  choice,
  custom,
  date,
  day,
  file,
  integer,
  list,
  many,
  number,
  one,
  schema,
  text,
);
