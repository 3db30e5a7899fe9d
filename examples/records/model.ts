// The base class of records: attributes as columns, and a save that validates in a transaction.

import type { SQLInputValue } from "node:sqlite";
import { finalize, halt, mix, onFinalize } from "@hookmix/core";
import { attributes, callbacks, classAttributes, Validations } from "@hookmix/concerns";
import { db, quote, transaction } from "./database.ts";

export class Model extends mix(
  attributes({ id: null as number | null }),
  classAttributes({ table: "" }),
  callbacks("save"),
  Validations,
) {
  static {
    // It is first, so it wraps all before and around callbacks. After callbacks follow the commit.
    this.aroundSave("transact");
    this.beforeSave((record) => record.isValid() || halt(false));
    this.afterSave("clearChanges");
    onFinalize(this, (model) => {
      const columns = model.attributeNames().slice(1).map(quote).join(", ");
      db.exec(`CREATE TABLE ${quote(model.table)} (id INTEGER PRIMARY KEY, ${columns})`);
    });
    finalize(this, { abstract: true });
  }

  /** `condition` is the program's own SQL, with a `?` for each value. */
  static where<Row extends Model>(
    this: { table: string; new (): Row },
    condition: string,
    ...values: SQLInputValue[]
  ): Row[] {
    const query = db.prepare(`SELECT * FROM ${quote(this.table)} WHERE ${condition} ORDER BY id`);
    return query.all(...values).map((row) => {
      const record = Object.assign(new this(), row);
      record.clearChanges();
      return record;
    });
  }

  save(): boolean {
    return this.runCallbacks("save", () => this.#write());
  }

  transact(proceed: () => unknown): boolean {
    const { id } = this;
    let saved = false;
    try {
      return saved = transaction(() => proceed() === true);
    } finally {
      if (!saved) this.id = id;
    }
  }

  #write(): boolean {
    const names = Object.keys(this.toObject());
    const sql = `INSERT OR REPLACE INTO ${quote(this.table)} (${names.map(quote).join(", ")}) ` +
      `VALUES (${names.map(() => "?").join(", ")})`;
    this.id = Number(db.prepare(sql).run(...this.toArray()).lastInsertRowid);
    return true;
  }
}
