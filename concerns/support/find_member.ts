// Finds a member, and tells one of ours from an override or a hook's wrapper.

/** The object in the chain of `holder` that has `name`, and its descriptor there. */
export function findMember(
  holder: object | null,
  name: string | symbol,
): [object, PropertyDescriptor] | undefined {
  for (let link = holder; link; link = Object.getPrototypeOf(link)) {
    const member = Object.getOwnPropertyDescriptor(link, name);
    if (member) return [link, member];
  }
  return undefined;
}

/** The wrapper of a hook inherits from the function that it wraps. */
export function beneathWrappers<Member>(member: Member): Member {
  const parent = typeof member === "function" ? Object.getPrototypeOf(member) : undefined;
  return typeof parent === "function" && parent !== Function.prototype
    ? beneathWrappers(parent)
    : member;
}

const declaredMethods = /* @__PURE__ */ new WeakSet<object>();

/** Notes methods of our own, so that a caller can tell them from an override or a hook's wrapper. */
export function noteDeclared(...methods: object[]): void {
  for (const each of methods) declaredMethods.add(each);
}

export function isAsDeclared(method: unknown): boolean {
  return declaredMethods.has(method as object);
}
