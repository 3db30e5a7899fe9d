// Serves an App over HTTP.

import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { App, Reply } from "./app.ts";

export interface Listener {
  url: string;
  close(): Promise<void>;
}

function answer(app: App, { method = "", url = "", headers }: IncomingMessage): Reply {
  try {
    return app.handle({ method, path: url, authorization: headers.authorization });
  } catch (error) {
    console.error(error);
    return { status: 500, body: "failed" };
  }
}

export async function listen(app: App, port: number): Promise<Listener> {
  const server = createServer((request, response): void => {
    const { status, body } = answer(app, request);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = server.address();
  if (!address || typeof address === "string") throw new Error("The server has no port");
  return {
    url: `http://127.0.0.1:${address.port}/`,
    async close(): Promise<void> {
      const closed = once(server.close(), "close");
      // A client that keeps its connection busy must not hold up the exit.
      const grace = setTimeout((): void => server.closeAllConnections(), 1000);
      await closed;
      clearTimeout(grace);
    },
  };
}
