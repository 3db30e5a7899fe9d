// What the order form's POST does.

import { type Line, type Order, PUBLIC } from "./order.ts";
import { page } from "./page.ts";
import { save } from "./store.ts";

function isBlank(line: Line): boolean {
  return !line.inputFor("sku") && line.inputFor("quantity") === null;
}

export async function submit(order: Order, form: unknown): Promise<Response> {
  order.accept(form, PUBLIC.permitted);
  // The browser sends the spare rows too, and those that were emptied. They go in place, because
  // assigning `lines` would clear a refusal of the list, such as a line id that is gone.
  order.lines.splice(0, Infinity, ...order.lines.filter((line) => !isBlank(line)));
  if (!order.isValid()) return page(order, 422);
  await save(order);
  return new Response(null, { status: 303, headers: { location: `/orders/${order.id}` } });
}
