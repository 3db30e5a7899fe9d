// The form:  GET and POST on / and /orders/1
// The API:   POST /api/orders, GET and PATCH /api/orders/1, POST /api/orders/1/pay and /cancel
// /admin/orders is the API for an admin. A real service would ask for a login there.

import { fire, refusal, write } from "./api.ts";
import { inTurn } from "./database.ts";
import { submit } from "./form.ts";
import { ADMIN, Order, PUBLIC } from "./order.ts";
import { page } from "./page.ts";
import { find } from "./store.ts";

type Action = (order: Order, body: unknown) => Response | Promise<Response>;
type Route = [method: string, pathname: string, action: Action, reads?: "json" | "formData"];

const routes: Route[] = [
  ["GET", "/{orders/:id}?", (order) => page(order, 200)],
  ["POST", "/{orders/:id}?", submit, "formData"],
  ...Object.entries({ api: PUBLIC, admin: ADMIN }).flatMap(([root, who]): Route[] => [
    ["POST", `/${root}/orders`, (order, body) => write(order, body, who), "json"],
    ["GET", `/${root}/orders/:id`, (order) => Response.json(who.view(order))],
    ["PATCH", `/${root}/orders/:id`, (order, body) => write(order, body, who), "json"],
    ["POST", `/${root}/orders/:id/pay`, (order) => fire(order, "pay", who)],
    ["POST", `/${root}/orders/:id/cancel`, (order) => fire(order, "cancel", who)],
  ]),
];

export async function handle(request: Request): Promise<Response> {
  for (const [method, pathname, action, reads] of routes) {
    const match = method === request.method && new URLPattern({ pathname }).exec(request.url);
    if (!match) continue;
    // The body is read before the turn, so that a slow client holds up nobody.
    const body = reads && await request[reads]().catch(() => undefined);
    if (reads && body === undefined) return refusal(400, "body", "The body can't be read");
    const { id } = match.pathname.groups;
    return await inTurn(async () => {
      const order = id ? await find(id) : new Order();
      return order ? await action(order, body) : refusal(404, "not_found", "No such order");
    });
  }
  return refusal(404, "not_found", "No such route");
}
