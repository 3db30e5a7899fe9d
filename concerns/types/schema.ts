import { warnOnce } from "@hookmix/core/authoring";
import { Refusal } from "../models/refusals.ts";
import { abandon, expect } from "../support/checks.ts";
import {
  hasThen,
  INVALID,
  isSchema,
  issuesOf,
  type StandardSchema,
  WHY_A_PROMISE,
} from "../support/schema.ts";
import type { Default } from "./scalars.ts";
import { type AttributeType, attributeType, scalarType } from "./type.ts";

/** @internal A Standard Schema that makes an `Output` of an `Input`. */
type Typed<Input, Output> = {
  readonly "~standard": {
    validate(value: unknown): unknown;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
};

/**
 * Any value that a [Standard Schema](https://standardschema.dev) takes, such as a UUID or a JSON column.
 * The schema's issues keep their paths, and an edit in place is a change. The schema must be
 * synchronous, and must take its own output, since `hydrate` gives it what was stored.
 *
 * @throws {TypeError} If the argument is no Standard Schema.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { schema } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 * import { z } from "zod";
 *
 * class User extends mix(attributes({ look: schema(z.object({ theme: z.string() })) })) {}
 * const user = User.hydrate({ look: { theme: "light" } });
 * user.look!.theme = "dark";
 * assertEquals(user.changes(), { look: [{ theme: "light" }, { theme: "dark" }] });
 * ```
 */
export function schema<Input, Output>(
  standard: Typed<Input, Output>,
): AttributeType<Output | null, Output | null, Input | Output | null>;
/** The same, but never `null`. */
export function schema<Input, Output>(
  standard: Typed<Input, Output>,
  options: Default<NoInfer<Output>>,
): AttributeType<Output, Output, Input | Output>;
export function schema(standard: unknown, options: object = {}): AttributeType<unknown> {
  expect("make the type schema", isSchema(standard), "a Standard Schema", standard);
  const read = (given: unknown): unknown => readBy(standard, given);
  return attributeType(
    scalarType({ name: "schema", parameters: standard, shape: "data", read }, options),
  );
}

function readBy(standard: StandardSchema, given: unknown): unknown {
  let result;
  try {
    result = standard["~standard"].validate(given);
  } catch {
    // No input may make `accept` throw, and a transform may on input that it did not expect.
    return new Refusal("type", [INVALID]);
  }
  if (hasThen(result)) {
    abandon(result);
    warnOnce(standard, "promise", `the type schema refused a value: ${WHY_A_PROMISE}`);
    return new Refusal("type", [INVALID]);
  }
  const issues = issuesOf(result);
  return issues.length > 0 ? new Refusal("type", issues) : result.value ?? null;
}
