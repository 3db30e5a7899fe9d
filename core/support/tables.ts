/** A `Map` or a `WeakMap`. */
interface Table<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value under `key`, which `create` makes if there is none yet. */
export function ensure<K, V extends object>(table: Table<K, V>, key: K, create: () => V): V {
  let value = table.get(key);
  if (!value) {
    value = create();
    table.set(key, value);
  }
  return value;
}
