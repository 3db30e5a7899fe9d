// What the consoles of Deno, Node and Bun print for a record, in place of its stored properties.

import type { Bag } from "../../../support/dynamic.ts";
import { tableOf } from "../storing/slots.ts";
import { valueIn } from "../storing/store.ts";

export const PRINT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");
/** A method that tells whether the class keeps an attribute out of its JSON. */
export const HIDES: unique symbol = /* @__PURE__ */ Symbol("hides");

/** One for each record, so that a console can tell a cycle. */
const printouts = /* @__PURE__ */ new WeakMap<object, Bag>();

export function printoutOf(self: Bag & { [HIDES]?(name: string): boolean }): object {
  const printout = printouts.get(self) ?? instanceNamed(self.constructor?.name);
  printouts.set(self, printout);
  for (const key of Object.keys(printout)) delete printout[key];
  for (const slot of tableOf(self).slots) {
    printout[slot.name] = self[HIDES]?.(slot.name) ? "[hidden]" : valueIn(self, slot);
  }
  for (const key of Object.keys(self)) {
    if (!Object.hasOwn(printout, key)) printout[key] = self[key];
  }
  return printout;
}

function instanceNamed(name: string): Bag {
  // Node and Deno print the class's name. Bun prints the tag, which the others skip if it is the same.
  const Named = Object.defineProperty(class {}, "name", { value: name });
  Object.defineProperty(Named.prototype, Symbol.toStringTag, { value: name });
  return new Named() as Bag;
}
