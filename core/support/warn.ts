const warned = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/**
 * Prints `hookmix: <message>` with `console.warn`, once for each `subject` and `topic`. Use it when
 * a call has no effect and throwing would break programs. Let the message say what was ignored,
 * where, and the remedy.
 *
 * @example
 * ```ts
 * import { warnOnce } from "@hookmix/core/authoring";
 *
 * function lock(record: object): void {
 *   if (Object.isFrozen(record)) warnOnce(record, "lock", "it is frozen already; drop the call");
 * }
 * const record = Object.freeze({});
 * lock(record); // Prints the warning.
 * lock(record); // Prints nothing.
 * ```
 */
export function warnOnce(subject: object, topic: string, message: string): void {
  const topics = warned.get(subject) ?? new Set();
  if (topics.has(topic)) return;
  warned.set(subject, topics.add(topic));
  console.warn(`hookmix: ${message}`);
}
