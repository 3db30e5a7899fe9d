// Orders to rows and back. Call these in a turn.

import { dumpChanges } from "@hookmix/concerns";
import { put, query, type Values } from "./database.ts";
import { Order } from "./order.ts";

export async function find(id: string): Promise<Order | undefined> {
  const [row] = await query("SELECT * FROM orders WHERE id = ?", id);
  if (!row) return undefined;
  const lines = await query(
    "SELECT id, sku, quantity FROM lines WHERE orderId = ? ORDER BY id",
    id,
  );
  return Order.hydrate({ ...row, lines });
}

/** Writes what changed. If that fails, the order keeps its changes and gets no ids. */
export async function save(order: Order): Promise<void> {
  if (!order.isChanged()) return;
  const saved = dumpChanges(order);
  const lines = [...order.lines];
  const { lines: [before, after] = [[], []], ...changed } = saved;
  const { id: known, lines: _lines, ...all } = order.toObject();

  await order.transact(async () => {
    // `changes()` leaves out defaults, so a new row takes every column.
    const id = await put("orders", known, known === null ? all : newValues(changed));
    await writeLines(id, before, after);
    return id;
  }, (id) => {
    order.id = id;
    for (const [at, { id }] of after.entries()) lines[at]?.assign({ id });
    order.commitChanges({ ...saved, id });
  });
}

type LineRow = Values & { id: number | null };

/** The rows in `after` get their ids. */
async function writeLines(orderId: number, before: LineRow[], after: LineRow[]): Promise<void> {
  const old = new Map(before.map((line) => [line.id, line]));
  for (const line of after) {
    const { id, ...all } = line;
    const changed = Object.entries(all).filter(([name, value]) => value !== old.get(id)?.[name]);
    line.id = await put(
      "lines",
      id,
      id === null ? { ...all, orderId } : Object.fromEntries(changed),
    );
    old.delete(id);
  }
  for (const id of old.keys()) await query("DELETE FROM lines WHERE id = ?", id);
}

function newValues(changes: Record<string, [from: unknown, to: Values[string]]>): Values {
  return Object.fromEntries(Object.entries(changes).map(([name, [_from, to]]) => [name, to]));
}
