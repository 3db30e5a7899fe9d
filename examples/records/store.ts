// Orders to rows and back. Call these in a turn.

import { put, query, type Values } from "./database.ts";
import { type Line, Order } from "./order.ts";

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
  const saved = order.changes();
  const lines = [...order.lines];
  const { lines: [before, after] = [[], []], ...changed } = saved;
  const { id: known, lines: _lines, ...all } = order.toObject();
  // A default is no change, so a new row takes every column.
  const columns = known === null ? all : newValues(changed);

  await order.transact(async () => {
    const id = await put("orders", known, columns);
    await writeLines(id, before, after);
    return id;
  }, (id) => {
    order.id = id;
    for (const [at, copy] of after.entries()) lines[at]?.assign({ id: copy.id });
    order.commitChanges(known === null ? { ...saved, id: [null, id] } : saved);
  });
}

/** Both lists hold copies. Those in `after` get their ids. */
async function writeLines(orderId: number, before: Line[], after: Line[]): Promise<void> {
  const dropped = new Set(before.map((line) => line.id));
  for (const line of after) {
    const { id, ...all } = line.toObject();
    line.id = await put("lines", id, id === null ? { ...all, orderId } : newValues(line.changes()));
    dropped.delete(id);
  }
  for (const id of dropped) await query("DELETE FROM lines WHERE id = ?", id);
}

function newValues(changes: Record<string, [from: unknown, to: Values[string]]>): Values {
  return Object.fromEntries(Object.entries(changes).map(([name, [_from, to]]) => [name, to]));
}
