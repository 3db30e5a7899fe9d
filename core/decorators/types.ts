// In both dialects, TypeScript tells a decorator's factory what the decorator will be called with. So
// `First` and `Second` are the method and its context, or else the prototype and the member's name.

/** A decorator for any member of a class that has a `Name`, in either dialect. */
export type MemberDecorator<Name extends string | symbol = string | symbol> = (
  target: unknown,
  context: Name | { readonly name: Name; readonly static: boolean; readonly private: false },
  descriptor?: unknown,
) => void;

/** What a decorator's first two arguments tell: the type of `this` in the member, and its name. */
export type Decorated<First, Second> = Second extends
  { readonly name: infer Name; addInitializer(initializer: (this: infer Self) => void): void }
  ? { self: Self; name: Name }
  : { self: First; name: Second };
