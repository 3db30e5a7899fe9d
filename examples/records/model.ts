// The base class of records: attributes as columns, and a save that validates in a transaction.

import type { SQLInputValue } from "node:sqlite";
import { finalize, mix, onFinalize } from "@hookmix/core";
import {
  attributes,
  callbacks,
  classAttributes,
  Serializable,
  Validations,
} from "@hookmix/concerns";
import { db, quote, transaction } from "./database.ts";

export class Model extends mix(
  attributes({ id: (): number | null => null }),
  classAttributes({ table: "" }),
  callbacks<{ save: boolean; commit: void; rollback: void }>("save", "commit", "rollback"),
  Validations,
  Serializable,
) {
  static {
    onFinalize(this, (model) => {
      const columns = model.attributeNames().slice(1).map(quote).join(", ");
      db.exec(`CREATE TABLE ${quote(model.table)} (id INTEGER PRIMARY KEY, ${columns})`);
    });
    finalize(this, { abstract: true });
  }

  /** `condition` is the program's own SQL, with a `?` for each value. */
  static where<Row extends Model>(
    this: typeof Model & (new () => Row),
    condition: string,
    ...values: SQLInputValue[]
  ): Row[] {
    const query = db.prepare(`SELECT * FROM ${quote(this.table)} WHERE ${condition} ORDER BY id`);
    return query.all(...values).map((row) => this.hydrate(row));
  }

  /** Changes stay until the commit: `afterSave` sees them, and so does a save after a rollback. */
  save(): boolean {
    if (!this.isValid(this.id === null ? "create" : "update")) return false;
    return transaction(() => this.runCallbacks("save", () => this.#write()), this);
  }

  committed(): void {
    this.commitChanges();
    this.runCallbacks("commit");
  }

  rolledBack(): void {
    this.restoreAttributes("id");
    this.runCallbacks("rollback");
  }

  #write(): boolean {
    const names = Object.keys(this.toObject());
    const sql = `INSERT OR REPLACE INTO ${quote(this.table)} (${names.map(quote).join(", ")}) ` +
      `VALUES (${names.map(() => "?").join(", ")})`;
    this.id = Number(db.prepare(sql).run(...this.toArray()).lastInsertRowid);
    return true;
  }
}
