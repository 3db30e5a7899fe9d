// The third law: a record that is saved by its changes, and loaded again, is equal.

import { assertEquals } from "@std/assert";
import { tool } from "../../tools/runtimes/install.ts";
import { run } from "../helpers/commands.ts";
import { writeFiles } from "../helpers/files.ts";
import { recipe } from "../helpers/manual.ts";
import { postgresTest } from "../helpers/postgres.ts";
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
    CREATE TABLE users (id integer, name text, born date, news boolean, topics text[]);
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
