/** @internal What {@linkcode accessTo} gives. */
export interface Access {
  /** A function for each key, in their order. */
  readonly readers: readonly ((self: object) => unknown)[];
  /** The same for writing. */
  readonly writers: readonly ((self: object, value: unknown) => void)[];
  /** The values of all the keys, in their order. */
  readAll(self: object): unknown[];
  /** A new object with the keys and their values. */
  pick(self: object): Record<PropertyKey, unknown>;
}
