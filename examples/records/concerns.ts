// What any record may use: a concern, and a schema for the text of forms.

import { concern } from "@hookmix/concerns";
import { db, quote } from "./database.ts";
import type { Model } from "./model.ts";

/** No other row of the table has the same value in `column`. */
export const Unique = concern(
  "Unique",
  (Base: typeof Model, _column: string) => class extends Base {},
  {
    included(host, column) {
      host.validate((record) => {
        const sql = `SELECT 1 FROM ${quote(host.table)} WHERE ${quote(column)} = ? AND id IS NOT ?`;
        const taken = db.prepare(sql).get(Reflect.get(record, column), record.id);
        if (taken) record.addError("base", `That ${column} is taken`, { code: "taken", column });
      });
    },
  },
);

/** A Standard Schema. With Zod at hand, write `z.coerce.number().int()`. */
export const wholeNumber = {
  "~standard": {
    validate: (given: unknown): { value: number } | { issues: { message: string }[] } =>
      /^\d+$/.test(String(given).trim())
        ? { value: Number(given) }
        : { issues: [{ message: "is no whole number" }] },
  },
};
