// An order service on SQLite, with an HTML form and a JSON API. Its parts are in records/.
// deno run --allow-net=127.0.0.1 examples/records.ts [port]

import { Order } from "./records/order.ts";
import { handle } from "./records/routes.ts";

Order.afterCommit((order) => console.log(`Saved order ${order.id}`));
Order.afterRollback((order) => console.log(`Rolled back order ${order.id ?? "(new)"}`));

Deno.serve({
  hostname: "127.0.0.1",
  port: Number(Deno.args[0] ?? 8000),
  onListen: ({ port }) => console.log(`http://127.0.0.1:${port}/`),
}, handle);
