// An application of 30 models, up to the first save of each.

import { mix, type Mixin, mixin } from "@hookmix/core";
import { AcceptsInput, attributes, callbacks } from "@hookmix/concerns";
import { boolean, date, integer, number, text } from "@hookmix/concerns/types";
import { checkSaves, INPUT, MODELS, saves } from "./start_input.ts";

const CONCERNS: Mixin[] = ["Stamped", "Audited", "Indexed"].map((name) =>
  mixin(name, (Base) => class extends Base {}, {
    includes: [callbacks("save")],
    included: (host) => host.afterSave(() => void saves.push(name)),
  })
);

const models = Array.from({ length: MODELS }, () => {
  const Fields = attributes({
    name: text(),
    email: text(),
    note: text(),
    age: integer(),
    rank: integer({ default: 0 }),
    price: number(),
    active: boolean({ default: false }),
    seenAt: date(),
  });
  return class extends mix(Fields, AcceptsInput, callbacks("save"), ...CONCERNS as []) {
    static {
      this.validates("name", { presence: true });
      this.validates("age", { range: { min: 0 } });
    }
  };
});

for (const Model of models) {
  const record = new Model().accept(INPUT, [
    "name",
    "email",
    "note",
    "age",
    "rank",
    "price",
    "active",
    "seenAt",
  ]);
  if (record.isValid()) record.runCallbacks("save", () => saves.push(record.name));
}
checkSaves();
