// What a record remembers of its last load or save. A saved record must be deeply equal to the same row
// loaded again, so this shows nothing to a comparison. And a copy of the record must still have it.

export type Pairs = Readonly<Record<string, readonly [from: unknown, to: unknown]>>;

/** An empty token, by which the changes are found, or else an object that shows them. */
export type LastSave = { readonly changes?: Pairs };

const committed = /* @__PURE__ */ new WeakMap<LastSave, Pairs>();
let prototype: object | undefined;

/** Without `changes`, it is for a record that has only been built. */
export function createLastSave(changes?: Pairs, mayHaveDrafts = false): LastSave {
  // Immer has to find its drafts of instances, to replace them. No row holds an instance.
  if (mayHaveDrafts) return { changes: changes! };
  // Libraries that copy or proxy objects leave a frozen collection of an unknown kind as it is.
  prototype ??= { [Symbol.toStringTag]: "LastSave", [Symbol.iterator]: () => [].values() };
  const token = Object.freeze(Object.create(prototype));
  if (changes) committed.set(token, changes);
  return token;
}

/** The changes that were last committed, or `undefined` if the record was never loaded or saved. */
export function changesAt(token: LastSave): Pairs | undefined {
  return token.changes ?? committed.get(token);
}
