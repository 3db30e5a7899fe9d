// An item's two tables in PostgreSQL and in SQLite, with what each driver needs to be told.

import { DatabaseSync } from "node:sqlite";
import pg from "pg";
import "./pg_settings.js";

const LINES =
  "CREATE TEMP TABLE lines (id integer PRIMARY KEY, sku text, wrap boolean, place integer)";
const COLUMNS =
  `title text, note text, price double precision, count bigint, gift boolean, rush boolean,
  "sentAt" timestamptz, "seenAt" timestamp, born date, size numeric(4, 2), colours text[], tags text[],
  photo bytea, site text, token uuid, look jsonb, wishes jsonb, state text, marks text[]`;

export async function postgres(connectionString) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  await client.query(`CREATE TEMP TABLE items (${COLUMNS}); ${LINES}`);
  return {
    run: (sql, values) => client.query(sql, values),
    async load() {
      const { rows } = await client.query(`SELECT *, (
        SELECT json_agg(json_build_object('id', id, 'sku', sku, 'wrap', wrap) ORDER BY place) FROM lines
      ) AS lines FROM items`);
      return rows[0];
    },
    close: () => client.end(),
  };
}

const AS_JSON = ["colours", "tags", "look", "wishes", "marks"];

function bindable(value) {
  if (value instanceof Date) return value.toISOString();
  if (typeof value === "boolean") return Number(value);
  const isData = typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
  return isData ? JSON.stringify(value) : value;
}

export function sqlite() {
  const db = new DatabaseSync(":memory:");
  db.exec(`CREATE TABLE items (${COLUMNS.replaceAll("[]", "")}); ${LINES}`);
  return {
    run: (sql, values = []) => db.prepare(sql.replaceAll("$", "?")).run(...values.map(bindable)),
    load() {
      const row = { ...db.prepare("SELECT * FROM items").get() };
      for (const name of AS_JSON) row[name] = JSON.parse(row[name]);
      return { ...row, lines: db.prepare("SELECT id, sku, wrap FROM lines ORDER BY place").all() };
    },
    close: () => db.close(),
  };
}
