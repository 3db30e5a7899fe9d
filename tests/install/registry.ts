// A registry on loopback: it takes what `deno publish` uploads, and serves it in JSR's static layout.

import { join } from "@std/path";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { run } from "../helpers/commands.ts";
import { writeFiles } from "../helpers/files.ts";

const UPLOAD = /^\/api\/scopes\/(\w+)\/packages\/(\w+)\/versions\/([\d.]+)$/;

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => statSync(join(folder, file)).isFile());
}

async function store(home: string, version: string, tarball: Uint8Array): Promise<void> {
  const cwd = join(home, version);
  mkdirSync(cwd, { recursive: true });
  writeFileSync(`${cwd}.tgz`, tarball);
  await run("tar", ["xzf", `${cwd}.tgz`], { cwd });
  const manifest = Object.fromEntries(
    filesIn(cwd).map((file) => {
      const bytes = readFileSync(join(cwd, file));
      const checksum = `sha256-${createHash("sha256").update(bytes).digest("hex")}`;
      return [`/${file}`, { size: bytes.length, checksum }];
    }),
  );
  const { exports } = JSON.parse(readFileSync(join(cwd, "deno.json"), "utf8"));
  writeFiles(home, {
    "meta.json": JSON.stringify({ latest: version, versions: { [version]: {} } }),
    [`${version}_meta.json`]: JSON.stringify({ manifest, exports }),
  });
}

export function serveRegistry(root: string): Deno.HttpServer<Deno.NetAddr> {
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    const [, scope, name, version] = pathname.match(UPLOAD) ?? [];
    if (version && request.method === "POST") {
      await store(join(root, `@${scope}`, name!), version, await request.bytes());
      return Response.json({ id: "1", status: "success", error: null });
    }
    if (/^\/api\/scopes\/\w+\/packages\/\w+$/.test(pathname)) return Response.json({});
    const file = await Deno.readFile(join(root, pathname)).catch(() => undefined);
    const type = pathname.endsWith(".ts") ? "text/typescript" : "application/json";
    return file
      ? new Response(file, { headers: { "content-type": type } })
      : Response.json({ code: "packageVersionNotFound", message: "Not found" }, { status: 404 });
  });
}
