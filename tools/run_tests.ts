// `deno task test [paths and flags]` and `deno task test:all [--rest]`. It imports nothing from JSR,
// since it must start without it.

import { copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import config from "../deno.json" with { type: "json" };
import { STAND_INS } from "./std/map.ts";

/** The unit tests, the property tests and the code in the docs. They need only Deno. */
const QUICK = ["core", "concerns", "adapters/node", "docs", "README.md"];

/** Given paths win. `--all` runs everything, and with `--rest`, all but the quick tests. */
function chooseTests(args: readonly string[]): string[] {
  const given = args.filter((arg) => arg !== "--all" && arg !== "--rest");
  if (given.some((arg) => existsSync(arg))) return given;
  if (args.includes("--rest")) return [`--ignore=${[...QUICK, ...config.exclude]}`, ...given];
  return args.includes("--all") ? given : ["--parallel", ...QUICK, ...given];
}

async function reachesJsr(lock: string): Promise<boolean> {
  const probe = Object.keys(STAND_INS).map((name) => `import "${name}";`).join("");
  const { success } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", lock, probe],
    signal: AbortSignal.timeout(30_000),
  }).output();
  return success;
}

async function chooseFlags(scratch: string): Promise<string[]> {
  // Deno may add to the lockfile, so it gets a copy and the checkout stays clean.
  copyFileSync("deno.lock", join(scratch, "deno.lock"));
  const lock = `--lock=${join(scratch, "deno.lock")}`;
  let map = Deno.env.get("HOOKMIX_IMPORT_MAP");
  if (!map && (Deno.env.get("HOOKMIX_OFFLINE") === "1" || !await reachesJsr(lock))) {
    console.log("Not using JSR: @std comes from the stand-ins in tools/std.");
    map = join(scratch, "import_map.json");
    const others = Object.entries(config.imports).filter(([name]) => !name.startsWith("@std/"));
    writeFileSync(
      map,
      JSON.stringify({ imports: { ...Object.fromEntries(others), ...STAND_INS } }),
    );
  }
  return map ? [lock, `--import-map=${map}`] : [lock];
}

const scratch = mkdtempSync(join(tmpdir(), "hookmix-"));
try {
  const flags = await chooseFlags(scratch);
  const { code } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--doc", ...flags, ...chooseTests(Deno.args)],
    env: { HOOKMIX_DENO_FLAGS: JSON.stringify(flags) },
  }).spawn().status;
  Deno.exitCode = code;
} finally {
  rmSync(scratch, { recursive: true });
}
