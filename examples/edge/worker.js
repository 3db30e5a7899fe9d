// An edge function on vendored core. `deno task bundle examples/edge` writes ./hookmix.js.

import { around, before, halt, mix, mixin, onError } from "./hookmix.js";

const Json = mixin("Json", (Base) =>
  class extends Base {
    json(body, status = 200) {
      return Response.json(body, { status });
    }
  });

class Greeter extends mix(Json) {
  async handle(request) {
    const { name } = await request.json();
    return this.json({ greeting: `Hello, ${name}` });
  }
}

around(Greeter, "handle", async (_self, proceed) => {
  const response = await proceed();
  response.headers.set("cache-control", "no-store");
  return response;
});
before(Greeter, "handle", (self) => halt(self.json({ error: "use POST" }, 405)), {
  if: (_self, { args: [request] }) => request.method !== "POST",
});
onError(Greeter, "handle", (self) => halt(self.json({ error: "send JSON" }, 400)));

export default { fetch: (request) => new Greeter().handle(request) };
