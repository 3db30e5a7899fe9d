// The third law: a record that is saved by its changes, and loaded again, is equal.

import { assertEquals } from "@std/assert";
import { stripTypeScriptTypes } from "node:module";
import { tool } from "../../tools/runtimes/install.ts";
import { run } from "../helpers/commands.ts";
import { writeFiles } from "../helpers/files.ts";
import { recipe } from "../helpers/manual.ts";
import { postgresTest } from "../helpers/postgres.ts";
import { read } from "../install/trial.ts";
import { createProject } from "./project.ts";
import { samples } from "./samples.ts";

const project = createProject();
addEventListener("unload", () => project[Symbol.dispose]());
const { cwd } = project;
writeFiles(cwd, {
  "samples.json": JSON.stringify(samples("sparse", 150)),
  "trips/pg_settings.js": recipe("databases", "js ignore pg"),
});

async function assertSaves(...args: string[]): Promise<void> {
  for (const TZ of ["America/New_York", "Asia/Tokyo"]) {
    assertEquals(await run(tool("node"), ["trips/save.js", ...args], { cwd, env: { TZ } }), "ok\n");
  }
}

postgresTest(
  "records come back equal from PostgreSQL, in New York and in Tokyo",
  (url) => assertSaves("postgres", url),
);

Deno.test("records come back equal from SQLite, in New York and in Tokyo", () =>
  assertSaves("sqlite"));

const USE_RECIPE = `import app from "./recipe.js";
  import pg from "pg";
  const client = new pg.Client(process.env.DATABASE_URL);
  await client.connect();
  await client.query(\`DROP TABLE IF EXISTS users;
    CREATE TABLE users (id integer, name text, born date, news boolean NOT NULL DEFAULT false, topics text[]);
    INSERT INTO users VALUES (1, 'Ann', '1984-05-01', true, '{ruby}')\`);
  const bodies = ["name=Ann&born=1984-05-01&news=on&topics=ruby", "name=&born=1984-05", "name=Bo&born=1990/1/2&topics=deno"];
  for (const body of bodies) {
    const response = await app.request("/users/1", { method: "POST", body: new URLSearchParams(body) });
    console.log(response.status, await response.text());
  }
  console.log((await client.query("SELECT users::text FROM users")).rows[0].users);
  process.exit();`;

postgresTest("the recipe for Hono with Drizzle runs on Node and Bun", async (DATABASE_URL) => {
  writeFiles(cwd, { "recipe.js": recipe("databases", "js ignore hono"), "use.js": USE_RECIPE });
  for (const runtime of ["node", "bun"] as const) {
    const output = await run(tool(runtime), ["use.js"], {
      cwd,
      env: { DATABASE_URL, TZ: "America/New_York" },
    });
    assertEquals(output.trim().split("\n"), [
      '200 {"id":1,"name":"Ann","born":"1984-05-01","news":true,"topics":["ruby"]}',
      `422 ["Born is a month; add the day, as in 2026-12-31","Name can't be blank"]`,
      '200 {"id":1,"name":"Bo","born":"1990-01-02","news":false,"topics":["deno"]}',
      "(1,Bo,1990-01-02,f,{deno})",
    ]);
  }
});

/** The manual's `create`, with a driver's `insert` in the place of the one that it has. */
function createWith(driver: string): string {
  const [create] = /async function create[^]*?\n}\n/.exec(read("docs/databases.md"))!;
  return `import { deepStrictEqual } from "node:assert";
    import { dumpChanges } from "@hookmix/concerns";
    import { insert, load } from "./${driver}.js";
    import { Post } from "./post.js";
    ${stripTypeScriptTypes(create)}
    const seen = ["2026-03-01T09:30:00Z", "2026-07-01T23:30:00.250Z"];
    for (const values of [{}, { tags: ["a", "{"], colours: ["red", "blue"], seen }]) {
      const post = Post.build(values);
      await create(post);
      deepStrictEqual(await load(post.id), post);
    }
    console.log("ok");
    process.exit();`;
}

postgresTest(
  "the manual's recipes create and load a record with each driver",
  async (DATABASE_URL) => {
    const drivers = ["node-postgres", "postgres.js", "drizzle"];
    writeFiles(cwd, {
      "post.js": recipe("databases", "js ignore post"),
      "tables.js": `import pg from "pg";
      await new pg.Pool({ connectionString: process.env.DATABASE_URL }).query(${
        JSON.stringify(recipe("databases", "sql"))
      });
      process.exit();`,
    });
    await run(tool("node"), ["tables.js"], { cwd, env: { DATABASE_URL } });
    for (const driver of drivers) {
      writeFiles(cwd, {
        [`${driver}.js`]: recipe("databases", `js ignore ${driver}`),
        "create.js": createWith(driver),
      });
      const settings = driver === "node-postgres" ? ["--import", "./trips/pg_settings.js"] : [];
      for (const TZ of ["America/New_York", "Asia/Tokyo"]) {
        assertEquals(
          await run(tool("node"), [...settings, "create.js"], { cwd, env: { DATABASE_URL, TZ } }),
          "ok\n",
        );
      }
    }
  },
);
