// Real uses of the runtime and of packages. Each gives plain data, which must not depend on how the
// functions are wrapped. `wrap` wraps the package's own functions too.

import { createRequire } from "node:module";
import process from "node:process";

const require = createRequire(import.meta.url);
const failure = (promise) => promise.then(() => "no error", (error) => error.name);

async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

async function openAi({ url, wrap }) {
  const { default: OpenAI } = await import("openai");
  const client = new OpenAI({ apiKey: "none", baseURL: url, maxRetries: 0 });
  wrap(...[client, client.chat.completions, client.models].map(Object.getPrototypeOf));
  return client;
}

const REQUEST = { model: "m", messages: [] };

export const USES = {
  async eslint({ folder, wrap }) {
    const { ESLint, Linter } = await import("eslint");
    wrap(ESLint.prototype, Linter.prototype);
    require("node:fs").writeFileSync(`${folder}/bad.js`, "var a = 1;\n");
    const overrideConfig = { rules: { "no-var": "error" } };
    const eslint = new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig });
    const [{ messages }] = await eslint.lintFiles(["bad.js"]);
    return messages.map(({ ruleId }) => ruleId);
  },

  async knex({ folder, wrap }) {
    const knex = require("knex")({ client: "pg" });
    wrap(Object.getPrototypeOf(knex("users")));
    const made = await knex.migrate.make("users", { directory: `${folder}/migrations` });
    return [knex("users").where({ id: 1 }).select("name").toString(), made.endsWith("_users.js")];
  },

  async "fs-extra"({ folder, wrap }) {
    const fs = require("fs-extra");
    wrap(fs);
    await fs.outputJson(`${folder}/a/b.json`, { n: 1 });
    await fs.copy(`${folder}/a`, `${folder}/c`);
    const chunks = await collect(fs.createReadStream(`${folder}/c/b.json`, "utf8"));
    return [chunks, await fs.exists(`${folder}/c`), await failure(fs.readJson(`${folder}/none`))];
  },

  async ky({ url, wrap }) {
    const { default: ky } = await import("ky");
    wrap(ky);
    return [
      await ky.get(`${url}/a`).json(),
      (await ky.post(`${url}/b`, { json: { n: 1 } })).status,
      await failure(ky.get(`${url}/missing`).json()),
    ];
  },

  async got({ url, wrap }) {
    const { default: got } = await import("got");
    wrap(got);
    return [await got.get(`${url}/a`).json(), await failure(got.get(`${url}/missing`).text())];
  },

  async execa({ wrap }) {
    const execa = { ...await import("execa") };
    wrap(execa);
    // On Bun a child with a pipe for its input hangs once fs is wrapped, in whichever way.
    const options = { stdin: "ignore" };
    const sleeping = execa.execa("sleep", ["10"], options);
    return [
      [sleeping.kill(), await failure(sleeping)],
      (await execa.execa("echo", ["one"], options)).stdout,
      await collect(execa.execa("printf", ["a\\nb\\n"], options)),
      await failure(execa.execa("false", options)),
    ];
  },

  async "OpenAI's client"(context) {
    const { chat: { completions }, models } = await openAi(context);
    const { data, response } = await completions.create(REQUEST).withResponse();
    return [
      (await completions.create(REQUEST)).id,
      [data.id, response.status],
      (await (await completions.create(REQUEST).asResponse()).json()).id,
      (await completions.parse(REQUEST)).choices[0].message.content,
      await collect(await completions.create({ ...REQUEST, stream: true })),
      await collect(models.list()),
      await failure(models.retrieve("missing").withResponse()),
      await failure(models.retrieve("missing").asResponse()),
    ];
  },

  async promisify({ folder }) {
    const { promisify } = require("node:util");
    const fs = require("node:fs");
    await promisify(fs.writeFile)(`${folder}/text`, "text");
    return [
      await promisify(fs.readFile)(`${folder}/text`, "utf8"),
      await promisify(require("node:child_process").exec)("echo one"),
      await promisify(setTimeout)(1, "waited"),
      typeof fs.realpath.native,
    ];
  },

  async "streams and events"() {
    const { Readable, Transform, promises: { pipeline } } = require("node:stream");
    const { createGunzip, createGzip } = require("node:zlib");
    const { EventEmitter, on } = require("node:events");
    class Upper extends Transform {
      _transform(chunk, _encoding, done) {
        done(null, String(chunk).toUpperCase());
      }
    }
    const text = await pipeline(
      Readable.from(["a"]),
      createGzip(),
      createGunzip(),
      new Upper(),
      collect,
    );
    const emitter = new EventEmitter();
    const ticks = on(emitter, "tick");
    emitter.emit("tick", 1);
    return [text.join(""), (await ticks.next()).value, (await ticks.return()).done];
  },

  async "the runtime's own API"({ folder, wrap }) {
    const fetched = async (port) => await (await fetch(`http://127.0.0.1:${port}`)).text();
    const handler = () => Promise.resolve(new Response("served"));
    if (globalThis.Deno) {
      const { addr } = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
      await Deno.writeTextFile(`${folder}/own`, "text");
      const names = (await collect(Deno.readDir(folder))).map(({ name }) => name);
      return [await fetched(addr.port), names.includes("own")];
    }
    if (globalThis.Bun) {
      const { port } = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: handler });
      const shell = { run: Bun.$ };
      wrap(shell);
      return [await fetched(port), await shell.run`echo one`.quiet().text()];
    }
    const { execFile } = require("node:child_process");
    const running = require("node:util").promisify(execFile)(process.execPath, ["-p", "1"]);
    return [typeof running.child.pid, (await running).stdout];
  },
};
