// SQLite behind promises, as a database on a server would be. Values are always bound.

import { DatabaseSync, type SQLInputValue } from "node:sqlite";

export type Row = Record<string, SQLInputValue>;
export type Values = Record<string, SQLInputValue | boolean>;

export const db: DatabaseSync = new DatabaseSync(":memory:");
// AUTOINCREMENT, so that a stale form never finds a new line under a dropped line's id.
db.exec(`
  CREATE TABLE orders (
    id INTEGER PRIMARY KEY, note TEXT, dueAt TEXT, delivery TEXT, gift INTEGER, remark TEXT,
    state TEXT);
  CREATE TABLE lines (
    id INTEGER PRIMARY KEY AUTOINCREMENT, orderId INTEGER REFERENCES orders,
    sku TEXT, quantity INTEGER)`);

function bindable(value: Values[string]): SQLInputValue {
  return typeof value === "boolean" ? Number(value) : value;
}

export async function query(sql: string, ...values: Values[string][]): Promise<Row[]> {
  // A real wait, so that requests do overlap.
  await new Promise((resolve) => setTimeout(resolve));
  return db.prepare(sql).all(...values.map(bindable));
}

/** Inserts when `id` is null, else updates, and gives the id. Names are the program's own. */
export async function put(table: string, id: number | null, values: Values): Promise<number> {
  const names = Object.keys(values);
  if (id !== null && names.length === 0) return id;
  const marks = names.map(() => "?");
  const sql = id === null
    ? `INSERT INTO ${table} (${names}, id) VALUES (${marks}, ?)`
    : `UPDATE ${table} SET (${names}) = (${marks}) WHERE id = ?`;
  const [row] = await query(`${sql} RETURNING id`, ...Object.values(values), id);
  return Number(row?.id);
}

let last: Promise<unknown> = Promise.resolve();

/** There is one connection, so whoever reads, decides and writes has it alone until the end. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = last.then(work);
  last = result.catch(() => {});
  return result;
}

/** Call it in a turn. */
export async function transaction<Result>(work: () => Promise<Result>): Promise<Result> {
  await query("BEGIN");
  try {
    const result = await work();
    await query("COMMIT");
    return result;
  } catch (error) {
    await query("ROLLBACK");
    throw error;
  }
}
