// What all types share: their shape for TypeScript, blanks, defaults and refusals.

import type { SlotType } from "../models/attributes/storing/slot_type.ts";
import { Refusal } from "../models/refusals.ts";
import { copyOf } from "../models/values/copy.ts";
import { checkKeys, firstFew, refuse } from "../support/checks.ts";
import { declared, type Dynamic } from "../support/dynamic.ts";
import type { MessageKey } from "../support/message_key.ts";
import { isSchema, type Issue, withPath } from "../support/schema.ts";

/**
 * The type of an attribute that holds a `Value`. `toObject` gives it as `Plain`, and `build` and
 * `assign` take it as `Given`.
 */
export interface AttributeType<Value, Plain = Value, Given = Value> {
  /** What `attributes` reads. It is not for other use. */
  readonly "~type": {
    readonly value: Value;
    readonly plain: Plain;
    readonly given: Given | undefined;
    readonly stored: unknown;
  };
}

export function attributeType(type: SlotType): Dynamic {
  return declared(Object.freeze({ "~type": type }));
}

export function refusal(key: MessageKey | undefined, message: string): Refusal {
  return new Refusal("type", [{ path: [], message, key }]);
}

/** The issues of a part, as issues of the whole. */
export function issuesAt(place: PropertyKey, { issues }: Refusal): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [place, ...issue.path] }));
}

/** Some libraries' schemas are functions, whose errors would be stored as the value. */
export function checkNoSchema(action: string, given: unknown): void {
  if (isSchema(given)) refuse(action, "it was given a schema; use the type schema(…) for that");
}

export function isBlank(given: unknown): boolean {
  return given === null || given === undefined ||
    (typeof given === "string" && given.trim() === "");
}

/** How a type of single values differs from the others. None of these gets a blank. */
export interface Scalar
  extends Partial<Pick<SlotType, "shape" | "checkTyped" | "dump" | "keep" | "revive">> {
  readonly name: string;
  /** What it was made of, besides a default. */
  readonly parameters?: unknown;
  /** Gives the value, or a `Refusal`. */
  read(given: unknown): unknown;
  /** Whether blank text is a value like any other. */
  readonly keepsBlankText?: boolean;
}

export function scalarType(scalar: Scalar, options: { readonly default?: unknown }): SlotType {
  const action = `make the type ${scalar.name}`;
  checkKeys(action, "option", options, ["default"]);
  checkNoSchema(action, options.default);
  const { read, shape = "value", dump = copyOf, keep = copyOf, revive = copyOf } = scalar;
  const hasDefault = options.default !== undefined;

  function cast(given: unknown): unknown {
    const isText = scalar.keepsBlankText && typeof given === "string";
    const value = isText || !isBlank(given) ? read(given) : null;
    return value === null && hasDefault ? refusal("blank", "can't be blank") : value;
  }

  function castDefault(given: unknown): unknown {
    const value = cast(given);
    if (!(value instanceof Refusal)) return value;
    refuse(action, `its default ${firstFew(value.issues.map(withPath), "; ")}`);
  }

  /** Only a default that is kept as itself can be shared. Any other is made anew for each record. */
  function initialOf(given: unknown): unknown {
    if (typeof given === "function") return () => castDefault(given());
    const value = castDefault(given);
    const kept = keep(value);
    return typeof value !== "object" && kept === value ? value : () => revive(kept);
  }

  return {
    declaration: [scalar.name, scalar.keepsBlankText, scalar.parameters, options.default],
    shape,
    checkTyped: scalar.checkTyped,
    initial: hasDefault ? initialOf(options.default) : null,
    cast,
    load: cast,
    dump: orNull(dump),
    keep: orNull(keep),
    revive: orNull(revive),
    nested: undefined,
  };
}

function orNull(convert: (value: unknown) => unknown): (value: unknown) => unknown {
  return (value) => value === null || value === undefined ? null : convert(value);
}
