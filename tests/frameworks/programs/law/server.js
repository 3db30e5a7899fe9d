// What the HTTP clients of uses.js talk to.

import { createServer } from "node:http";

const COMPLETION = {
  id: "c1",
  choices: [{ index: 0, finish_reason: "stop", message: { role: "assistant", content: "hello" } }],
};

function answer({ url, headers }, body, response) {
  const json = (status, data) => {
    response.writeHead(status, { "content-type": "application/json" });
    response.end(JSON.stringify(data));
  };
  if (url.includes("missing")) return json(404, { error: { message: "no such thing" } });
  if (url.endsWith("/models")) {
    return json(200, { object: "list", data: [{ id: "a" }, { id: "b" }] });
  }
  if (!url.endsWith("/completions")) return json(200, { url, accept: headers.accept, body });
  if (!JSON.parse(body).stream) return json(200, COMPLETION);
  response.writeHead(200, { "content-type": "text/event-stream" });
  response.end('data: {"choices":[{"delta":{"content":"hi"}}]}\n\ndata: [DONE]\n\n');
}

export async function serve() {
  const server = createServer((request, response) => {
    let body = "";
    request.on("data", (chunk) => body += chunk).on("end", () => answer(request, body, response));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return `http://127.0.0.1:${server.address().port}`;
}
