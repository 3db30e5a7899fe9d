// Applies standard decorators as a compiler's output does.

import { type Loose, loose } from "./loose.ts";

type Kind = "static" | "method" | "field";
export type Written = [name: string, decorator: Loose, kind?: Kind];

/**
 * Decorates the members of `cls`, given in the order written. It gives a function that makes an
 * instance and runs the decorators' initializers, as the compiled constructor would.
 */
export function decorate<Instance extends object>(
  cls: new () => Instance,
  written: Written[],
): (subclass?: new () => object) => Instance {
  const metadata = {};
  const initializers: Record<Kind, Loose[]> = { static: [], method: [], field: [] };
  for (const kind of ["static", "method", "field"] as const) {
    const group = written.filter(([, , each = "method"]) => each === kind);
    for (const name of new Set(group.map(([name]) => name))) {
      const addInitializer = (run: unknown): number => initializers[kind].push(run);
      const context = {
        name,
        kind: kind === "field" ? "field" : "method",
        static: kind === "static",
        metadata,
        addInitializer,
      };
      for (const [, decorator] of group.filter(([each]) => each === name).reverse()) {
        const init = decorator(undefined, context);
        if (init) addInitializer(init);
      }
    }
  }
  Object.defineProperty(cls, loose(Symbol).metadata, { value: metadata });
  for (const run of initializers.static) run.call(cls);
  return (subclass = cls) => {
    const instance = new subclass();
    for (const run of [...initializers.method, ...initializers.field]) run.call(instance);
    return instance as Instance;
  };
}
