// What the order form's POST does.

import { type Order, PUBLIC } from "./order.ts";
import { page } from "./page.ts";
import { save } from "./store.ts";

export async function submit(order: Order, form: unknown): Promise<Response> {
  if (!order.accept(form, PUBLIC.permitted).isValid()) return page(order, 422);
  await save(order);
  return new Response(null, { status: 303, headers: { location: `/orders/${order.id}` } });
}
