// The types of a record's values. A user's declarations refer to those that are public. The others end
// in `& unknown`, which drops their names, so that a declaration never has to import them.

/** A record whose attributes are `All`. The two marks exist only in the types. */
export interface HasAttributes<All, Types = unknown> {
  /** The values by name. */
  readonly "~attributes"?: All;
  /** The attribute types by name. */
  readonly "~types"?: Types;
}

/** The attributes `All`, with each typed one as it is given, stored, or dumped as plain data. */
export type AttributeValues<Form extends "given" | "stored" | "plain", All, Types> = unknown extends
  Types ? All
  : {
    [Name in keyof All]: Types extends Record<Name, Record<Form, infer Value>> ? Value : All[Name];
  };

/** What `build` and `assign` take for a record, or with `"stored"`, what `hydrate` takes. */
export type AttributeInput<Self, Form extends "given" | "stored" = "given"> = {
  [Name in keyof ValuesIn<Self, Form>]?: ValuesIn<Self, Form>[Name];
};

/** @internal The attributes of a record in that form. */
export type ValuesIn<Self, Form extends "given" | "stored"> = Self extends
  HasAttributes<infer All, infer Types> ? AttributeValues<Form, All, Types>
  : unknown;

/** The old and the new value of each attribute that has changed. */
export type Changes<All> = { [Name in keyof All]?: [from: All[Name], to: All[Name]] };

/** @internal Any names and values, such as a form's or a row's. They are checked when they arrive. */
export type Unchecked<Key extends PropertyKey> =
  & (string extends Key ? Record<Key, unknown> : never)
  & unknown;

/** @internal The values of a table of defaults and types. */
export type ValuesOf<Table> =
  & {
    -readonly [Name in keyof Table]: Table[Name] extends { readonly "~type": infer Type }
      ? Type[keyof Type & "value"]
      : Table[Name] extends (...args: never) => infer Made ? Made
      : Table[Name];
  }
  & unknown;

/** @internal The names that have a type in a table. */
export type TypedNames<Table> = {
  [Name in keyof Table]: 0 extends 1 & Table[Name] ? never
    : Table[Name] extends { readonly "~type": unknown } ? Name
    : never;
}[keyof Table];

/** @internal Carries the table's types from mixin to mixin, if it has any. */
export type TypesOf<Table> = [TypedNames<Table>] extends [never] ? unknown : {
  readonly "~types"?: { [Name in TypedNames<Table>]: Table[Name][keyof Table[Name] & "~type"] };
};

/** @internal A Standard Schema that gives an `Output`. */
export type Casting<Output> =
  & {
    readonly "~standard": {
      validate(value: unknown): unknown;
      readonly types?: { readonly output: Output } | undefined;
    };
  }
  & unknown;

/**
 * Tells a method the type of `this` in a call through `super`. The method can't return `this` itself,
 * which a concern's declaration file would write as `any`. This mark is written as `unknown`.
 */
export interface HasThis<This> {
  /** It does not exist at run time. */
  readonly "~this"?: This extends unknown ? unknown : never;
}

/** @internal `This` in a class that extends `mix(…)`, and `unknown` in a mixin's class, which has no name. */
export type Host<This> = ("~host" extends keyof This ? This : unknown) & unknown;
