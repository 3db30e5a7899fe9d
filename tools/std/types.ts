// Stands in for @std/testing/types where JSR is out of reach.

type IsAny<T> = 0 extends 1 & T ? true : false;

export type IsExact<A, B> = [A, IsAny<A>] extends [B, IsAny<B>] ? [B] extends [A] ? true : false
  : false;

/** Does its work at compile time: the argument must be of type `T`. */
export function assertType<T extends boolean>(_expected: T): void {}
