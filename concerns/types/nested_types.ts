// These are interfaces, whose members TypeScript works out only when they are used. So a class can
// name itself in its own `extends`.

/** @internal A class, or a function that gives it. */
export type ClassOf<Held> = (new () => Held) | (() => new () => Held);

/** @internal The attributes of a record, with each typed one in that form. */
export type FormOf<Held, Form extends "given" | "plain"> = Held extends
  { readonly "~attributes"?: infer All } ? {
    [Name in keyof All]: "~types" extends keyof Held
      ? NonNullable<Held["~types"]> extends Record<Name, infer Type> ? Type[keyof Type & Form]
      : All[Name]
      : All[Name];
  }
  : never;

/** @internal What `one` gives. */
export interface One<Held> {
  /** What `attributes` reads. It is not for other use. */
  readonly "~type": {
    readonly value: Held | null;
    readonly plain: FormOf<Held, "plain"> | null;
    readonly given: Held | Partial<FormOf<Held, "given">> | null | undefined;
    readonly stored: unknown;
    readonly held: Held;
  };
}

/** @internal What `many` gives. */
export interface Many<Held> {
  /** What `attributes` reads. It is not for other use. */
  readonly "~type": {
    readonly value: Held[];
    readonly plain: FormOf<Held, "plain">[];
    readonly given: readonly (Held | Partial<FormOf<Held, "given">>)[] | undefined;
    readonly stored: unknown;
    readonly held: Held;
  };
}
