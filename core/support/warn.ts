const warned = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/**
 * Warns that something was ignored which was surely meant to have an effect, once for each `subject`
 * and `topic`. The message says what, where, and the remedy. This is the library's only output.
 */
export function warnOnce(subject: object, topic: string, message: string): void {
  const topics = warned.get(subject) ?? new Set();
  if (topics.has(topic)) return;
  warned.set(subject, topics.add(topic));
  console.warn(`hookmix: ${message}`);
}
