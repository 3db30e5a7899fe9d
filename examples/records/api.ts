// What the JSON API's writes do.

import { TransitionError } from "@hookmix/concerns";
import type { Audience, Order } from "./order.ts";
import { save } from "./store.ts";

/** A refusal of the whole request, in the shape of `errorDetails`. */
export function refusal(status: number, code: string, message: string, more?: object): Response {
  return Response.json({ errors: [{ path: [], code, message, ...more }] }, { status });
}

export async function write(order: Order, body: unknown, who: Audience): Promise<Response> {
  const status = order.id === null ? 201 : 200;
  if (!order.accept(body, who.permitted).isValid()) {
    return Response.json({ errors: order.errorDetails }, { status: 422 });
  }
  await save(order);
  return Response.json(who.view(order), { status });
}

export async function fire(
  order: Order,
  event: "pay" | "cancel",
  who: Audience,
): Promise<Response> {
  try {
    order[event]();
  } catch (error) {
    if (!(error instanceof TransitionError)) throw error;
    // The error's own message is advice for a programmer.
    const { state } = error;
    return refusal(409, "transition", `The order is ${state}`, { event, state });
  }
  await save(order);
  return Response.json(who.view(order));
}
