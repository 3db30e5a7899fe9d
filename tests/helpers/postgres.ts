// A PostgreSQL cluster of a test's own, in a temporary folder and on loopback.

import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

// Debian keeps the server's programs off PATH.
const DEBIAN = "/usr/lib/postgresql";
const bin = [
  ...existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [],
  ...(Deno.env.get("PATH") ?? "").split(delimiter),
].find((folder) => existsSync(join(folder, "initdb")));
if (!bin) console.log("Skipping the PostgreSQL tests: there is no initdb.");

/** The server refuses to run as root. */
const NOBODY = { uid: 65534, gid: 65534 };

function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** A test that is given the URL of a new database. */
export function postgresTest(name: string, work: (url: string) => Promise<unknown>): void {
  Deno.test({ name, ignore: !bin }, async () => {
    const folder = mkdtempSync(join(tmpdir(), "hookmix-"));
    chmodSync(folder, 0o777);
    const options = { cwd: folder, stdio: "ignore" as const, ...Deno.uid() === 0 ? NOBODY : {} };
    const run = (program: string, ...args: string[]) =>
      execFileSync(join(bin!, program), ["-D", "data", ...args], options);
    const port = freePort();
    try {
      run(
        "initdb",
        "--auth=trust",
        "--username=test",
        "--encoding=UTF8",
        "--no-locale",
        "--no-sync",
      );
      run("pg_ctl", "start", "-l", "log", "-o", `-h 127.0.0.1 -p ${port} -k '' -F`);
      try {
        await work(`postgres://test@127.0.0.1:${port}/postgres`);
      } finally {
        run("pg_ctl", "stop", "-m", "immediate");
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
}
