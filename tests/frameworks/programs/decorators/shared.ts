// What the two programs share. They import it as .js, which is how tsc 5.4 wants it named.

import { mixin } from "@hookmix/core";
import { callbacks } from "@hookmix/concerns";
import { on } from "@hookmix/concerns/decorators";

export const log: unknown[] = [];
export function expect(what: string, wanted: string): void {
  const found = log.splice(0).join(" ");
  if (found !== wanted) throw new Error(`${what}: expected "${wanted}", found "${found}"`);
}
export function refused(work: () => unknown): string {
  try {
    return `accepted ${work()}`;
  } catch (error) {
    return String(error);
  }
}

export const Audited = mixin("Audited", (Base) => {
  class Audited extends Base {
    @on("beforeSave")
    audit(): void {
      log.push("audit");
    }
  }
  return Audited;
}, {
  includes: [callbacks("save")],
  included: (host) => host.beforeSave(() => log.push("included")),
});
