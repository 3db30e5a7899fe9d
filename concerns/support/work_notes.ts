// Notes that last while some work on one object does. They are found through any proxy of the
// object, and no copy of it keeps them.

const KEY = /* @__PURE__ */ Symbol("hold");
const notes = /* @__PURE__ */ new WeakMap<object, unknown[]>();

/** How many notes are held anywhere, so that most calls need not look for one. */
export const holds = { count: 0 };

// No reactive proxy tracks a descriptor, so a view that starts some work does not hear of its end.
function keyOf(self: object): object {
  return Object.getOwnPropertyDescriptor(self, KEY)?.value ?? self;
}

export function notesOn(self: object): readonly unknown[] {
  return notes.get(keyOf(self)) ?? [];
}

/** Gives an object a property that copies and comparisons pass over, if it takes one. */
export function hide(self: object, key: symbol, value: unknown): void {
  try {
    Object.defineProperty(self, key, { value, writable: true, configurable: true });
  } catch {
    // It is frozen, or a draft of Immer's.
  }
}

/** Puts `note` on the object, and gives what takes it off. */
export function hold(self: object, note: unknown): () => void {
  // A function, because reactive proxies leave those as they are. A frozen object is its own key.
  if (!notesOn(self).length) hide(self, KEY, () => {});
  const key = keyOf(self);
  const list = notes.get(key) ?? [];
  notes.set(key, list);
  list.push(note);
  holds.count++;

  let released = false;
  return () => {
    if (released) return;
    released = true;
    holds.count--;
    list.splice(list.indexOf(note), 1);
    if (!list.length && key !== self) Reflect.deleteProperty(self, KEY);
  };
}
