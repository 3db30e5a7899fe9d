/**
 * @internal `Name`, unless it is a literal. A `string`, a template or a type parameter can only be checked
 * at run time. The look-up lets TypeScript judge a type parameter by its constraint.
 */
export type OpenName<Name extends PropertyKey> =
  & Name
  & { open: unknown; literal: never }[
    Name extends unknown ? Record<never, 0> extends Record<Name, 0> ? "open" : "literal" : never
  ];
