// The plugin host in examples/server, edited under load on each runtime.

import {
  assert,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { join } from "@std/path";
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tool } from "../tools/runtimes/install.ts";
import { stage } from "../tools/runtimes/stage.ts";
import { ROOT } from "./helpers/commands.ts";
import { until, withFolder } from "./helpers/files.ts";

const OLD = "open-sesame";
const NEW = "new-token";
const NEVER = "never-started";
const NOTES = '200 [{"text":"Buy ink"}]';
const REFUSED = '401 "bad token"';
const STOPPED = '503 "auth is not running"';
const UNGUARDED = '503 "no guard"';

const RUNTIMES: Record<string, () => [string, ...string[]]> = {
  Deno: () => [Deno.execPath(), "run", "--allow-read", "--allow-net=127.0.0.1"],
  Node: () => [tool("node")],
  Bun: () => [tool("bun")],
};

interface Server extends AsyncDisposable {
  output: { out: string; err: string };
  /** Sends SIGTERM, and gives the exit code. */
  terminate(): Promise<number>;
}

function launch([command, ...flags]: [string, ...string[]], cwd: string): Server {
  const child = new Deno.Command(command, {
    args: [...flags, "examples/server/main.ts", "0", "edited"],
    cwd,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const output = { out: "", err: "" };
  async function collect(stream: typeof child.stdout, into: "out" | "err"): Promise<void> {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) output[into] += text;
  }
  let exited = false;
  const ended = Promise.all([collect(child.stdout, "out"), collect(child.stderr, "err")])
    .then(() => child.status)
    .finally(() => {
      exited = true;
    });
  return {
    output,
    async terminate(): Promise<number> {
      child.kill("SIGTERM");
      await until("the server exits", () => exited);
      return (await ended).code;
    },
    async [Symbol.asyncDispose](): Promise<void> {
      if (!exited) child.kill("SIGKILL");
      await ended;
    },
  };
}

async function ask(url: string, token?: string): Promise<string> {
  const headers = new Headers(token ? { authorization: `Bearer ${token}` } : {});
  const response = await fetch(new URL("notes", url), { headers });
  return `${response.status} ${await response.text()}`;
}

interface Client extends AsyncDisposable {
  /** Each distinct answer so far. */
  seen: Set<string>;
}

/** Asks without pause until it is disposed of. */
function client(url: string, token?: string): Client {
  const seen = new Set<string>();
  let asking = true;
  async function keepAsking(): Promise<void> {
    while (asking) seen.add(await ask(url, token).catch(() => "no answer"));
  }
  const done = keepAsking();
  return {
    seen,
    [Symbol.asyncDispose](): Promise<void> {
      asking = false;
      return done;
    },
  };
}

function assertOnly({ seen }: Client, ...allowed: string[]): void {
  assertEquals([...seen].filter((answer) => !allowed.includes(answer)), []);
}

function replaced(source: string, from: string, to: string): string {
  assertStringIncludes(source, from);
  return source.replace(from, to);
}

async function exercise(server: Server, file: string): Promise<void> {
  const { output } = server;
  await until("the URL is printed", () => /^http.*\n/m.test(output.out) || output.err);
  const [url] = output.out.match(/^http:\/\/127\.0\.0\.1:\d+\/$/m) ?? [];
  assert(url, output.err);
  const events = (): string[] => output.out.match(/^(auth|port|database) .*/gm) ?? [];
  // A rename, so that the watcher never reads half a file.
  const save = (source: string): void => {
    const draft = join(file, "../../draft");
    writeFileSync(draft, source);
    renameSync(draft, file);
  };
  const assertNewTokenWorks = async (): Promise<void> => {
    await until("the new token works", async () => await ask(url, NEW) === NOTES);
    assert([REFUSED, STOPPED].includes(await ask(url, OLD)));
  };

  await using anonymous = client(url);
  await using stranger = client(url, NEVER);
  await using early = client(url, OLD);
  await until("the first token works", () => early.seen.has(NOTES) && anonymous.seen.has(REFUSED));

  // The slow starts hold open the gap in which a request could slip through.
  const original = readFileSync(file, "utf8");
  const version = (token: string, firstInStart: string): string =>
    replaced(
      replaced(original, OLD, token),
      "start(_app, { onStop }): void {",
      `async start(_app, { onStop }) { await new Promise((r) => setTimeout(r, 200)); ${firstInStart}`,
    );
  save(version(NEW, ""));
  await assertNewTokenWorks();
  assert(anonymous.seen.has(STOPPED), "no request arrived during the reload");
  assertEquals(output.err, "");
  await using late = client(url, NEW);

  save(version(NEVER, "const = ;"));
  await until("the syntax error is reported", () => output.err.includes("auth.ts"));
  await assertNewTokenWorks();
  assertOnly(late, NOTES);

  save(version(NEVER, 'throw new Error("no keys today");'));
  await until("the failed start is reported", () => output.err.includes("no keys today"));
  await assertNewTokenWorks();

  // The host's own refusal is not among these, so the guard itself met every request.
  assertOnly(anonymous, REFUSED, STOPPED);
  assertOnly(stranger, REFUSED, STOPPED);
  assertOnly(early, NOTES, REFUSED, STOPPED);
  assertOnly(late, NOTES, STOPPED);

  rmSync(file);
  await until("the guard is gone", () => anonymous.seen.has(UNGUARDED));
  assertEquals(await ask(url, NEW), UNGUARDED);
  save(version(NEW, ""));
  await assertNewTokenWorks();

  assertEquals(await server.terminate(), 0, output.err);
  await assertRejects(() => ask(url, NEW));
  assertOnly(anonymous, REFUSED, STOPPED, UNGUARDED, "no answer");
  assertOnly(stranger, REFUSED, STOPPED, UNGUARDED, "no answer");
  assertStringIncludes(output.out, "GET /notes 401\n");
  // The first version, the good edit, its return after the failed start, and the restored file.
  // There may be more, since the watcher may try a failed start again.
  const lives = events().filter((event) => event.startsWith("auth"));
  assertMatch(`${lives.join()},`, /^(auth started,auth stopped,){4,}$/);
  assertEquals(events().filter((event) => !event.startsWith("auth")), [
    "port closed",
    "database closed",
  ]);
  assert(output.out.lastIndexOf("GET ") < output.out.indexOf("port closed"));
}

Deno.test("the plugin host is in the index", () => {
  assertStringIncludes(readFileSync(join(ROOT, "examples/README.md"), "utf8"), "(server/main.ts)");
});

for (const [name, command] of Object.entries(RUNTIMES)) {
  Deno.test(`the plugin host stays guarded through edits, and closes in order, on ${name}`, () =>
    withFolder({}, async (cwd) => {
      stage(cwd, "ts");
      cpSync(join(ROOT, "examples/server"), join(cwd, "examples/server"), { recursive: true });
      cpSync(join(ROOT, "examples/server/plugins"), join(cwd, "edited"), { recursive: true });
      await using server = launch(command(), cwd);
      await exercise(server, join(cwd, "edited/auth.ts"));
    }));
}
