// `deno task page [port]` serves the example on loopback, with the types stripped as it goes.

import { stripTypeScriptTypes } from "node:module";

const ROOT = new URL("../../", import.meta.url);
const SERVED = /^\/(core|concerns|adapters\/browser|examples\/\w+)(\/\w+)+\.(ts|js|css|html)$/;
const TYPES: Record<string, string> = { html: "text/html", css: "text/css" };

/** A browser can't resolve package names, so they become paths. */
export function resolveNames(code: string): string {
  return code.replaceAll('"@hookmix/browser"', '"@hookmix/adapters/browser"')
    .replace(/from "@hookmix\/([\w/]+)"/g, 'from "/$1/mod.ts"');
}

async function respond(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const path = pathname === "/" ? "/examples/page/index.html" : pathname;
  const extension = path.match(SERVED)?.[3];
  const text = extension && await Deno.readTextFile(new URL(`.${path}`, ROOT)).catch(() => "");
  if (!text) return new Response("Not found", { status: 404 });
  const code = extension === "ts" ? stripTypeScriptTypes(text) : text;
  return new Response(resolveNames(code), {
    headers: {
      "content-type": `${TYPES[extension] ?? "text/javascript"}; charset=utf-8`,
      "content-security-policy": "default-src 'self'; img-src data:",
    },
  });
}

export function serve(port: number, onListen?: () => void): Deno.HttpServer<Deno.NetAddr> {
  return Deno.serve({ hostname: "127.0.0.1", port, onListen }, respond);
}

if (import.meta.main) serve(Number(Deno.args[0] ?? 8000));
