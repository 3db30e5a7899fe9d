// The order service, started by its one command. What it writes is watched in this process, since
// no other can see a database in memory.

import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import type { Page } from "playwright-core";
import { db, inTurn } from "../examples/records/database.ts";
import { Order } from "../examples/records/order.ts";
import { handle } from "../examples/records/routes.ts";
import { find, save } from "../examples/records/store.ts";
import { browserTest, type Site, siteOf } from "./helpers/browser.ts";
import { ROOT } from "./helpers/commands.ts";

const MARKUP = `"></textarea><script>throw new Error("ran")</script>&amp;`;
const SQL = "'); DROP TABLE orders;--";
const PEN = { sku: "pen", quantity: 2 };
const INK = { sku: "ink", quantity: 1 };

function start(): Promise<Site> {
  return siteOf(
    Deno.execPath(),
    ["run", "--allow-net=127.0.0.1", "examples/records.ts", "0"],
    ROOT,
  );
}

type Answer = [status: number, body: Awaited<ReturnType<Response["json"]>>];

/** `line` is a method and a path. A body that is text goes as it is. */
async function call(base: string, line: string, body?: unknown): Promise<Answer> {
  const [method, path = ""] = line.split(" ");
  const text = typeof body === "string" ? body : JSON.stringify(body);
  const response = await fetch(new URL(path, base), { method, body: text });
  return [response.status, await response.json()];
}

Deno.test("the order service is in the index", () => {
  assertStringIncludes(Deno.readTextFileSync(join(ROOT, "examples/README.md")), "(records.ts)");
});

Deno.test("the API keeps text as text, and the remark for the admin", async () => {
  await using site = await start();
  assert(/^http:\/\/127\.0\.0\.1:\d+\/$/.test(site.url), site.url);
  const given = { note: SQL, dueAt: "2026-03-01", lines: [{ sku: SQL, quantity: "2" }] };
  const forbidden = { id: 9, state: "paid", remark: "mine" };
  const shown = {
    id: 1,
    note: SQL,
    dueAt: "2026-03-01",
    delivery: "post",
    gift: false,
    lines: [{ id: 1, sku: SQL, quantity: 2 }],
    state: "open",
  };
  const full = { ...shown, remark: "", stateEvents: ["pay", "cancel"] };
  assertEquals(await call(site.url, "POST /api/orders", { ...given, ...forbidden }), [201, shown]);
  assertEquals(await call(site.url, "GET /admin/orders/1"), [200, full]);
  await call(site.url, "PATCH /admin/orders/1", { remark: "late" });
  assertEquals(await call(site.url, "GET /admin/orders/1"), [200, { ...full, remark: "late" }]);
  assertEquals(await call(site.url, "GET /api/orders/1"), [200, shown]);
});

Deno.test("the API answers 400, 404, 409 and 422, and stores nothing then", async () => {
  await using site = await start();
  const [, order] = await call(site.url, "POST /api/orders", { lines: [PEN] });
  const lines = [{ sku: " ", quantity: "1,5" }, { sku: "ink", quantity: 0 }, { sku: "pad" }];
  const refusals: [string, unknown, number, string[]][] = [
    ["POST /api/orders", "{", 400, [" body"]],
    ["POST /api/orders", "", 400, [" body"]],
    ["POST /orders/1", "no form", 400, [" body"]],
    ["POST /api/orders", {}, 422, ["lines presence"]],
    ["PATCH /api/orders/1", null, 422, [" type"]],
    ["PATCH /api/orders/1", { note: "x", dueAt: "soon" }, 422, ["dueAt type"]],
    ["PATCH /api/orders/1", { lines: [{ id: 7 }] }, 422, ["lines.0.id type"]],
    ["PATCH /api/orders/1", { lines }, 422, [
      "lines.0.quantity type",
      "lines.0.sku presence",
      "lines.1.quantity range",
      "lines.2.quantity presence",
    ]],
    ["GET /api/orders/2", undefined, 404, [" not_found"]],
    ["GET /api/orders/1%20OR%201", undefined, 404, [" not_found"]],
    ["POST /api/orders/1/save", undefined, 404, [" not_found"]],
  ];
  for (const [line, body, expected, details] of refusals) {
    const [status, { errors }] = await call(site.url, line, body);
    const found = errors.map((error: Order["errorDetails"][0]) =>
      `${error.path.join(".")} ${error.code}`
    );
    assertEquals([status, found], [expected, details], line);
  }
  assertEquals(await call(site.url, "GET /api/orders/1"), [200, order]);

  await call(site.url, "POST /api/orders/1/cancel");
  const [status, { errors: [error] }] = await call(site.url, "POST /api/orders/1/pay");
  assertEquals([status, error.event, error.state], [409, "pay", "cancelled"]);
});

Deno.test("overlapping requests lose no edit, mix no lines and move the state once", async () => {
  await using site = await start();
  await call(site.url, "POST /api/orders", { lines: [PEN] });
  const edits = [{ note: "a" }, { gift: true }, { lines: [PEN, PEN] }, { lines: [INK, INK] }];
  const answers = await Promise.all([
    ...edits.map((edit) => call(site.url, "PATCH /api/orders/1", edit)),
    ...["pay", "cancel", "pay"].map((event) => call(site.url, `POST /api/orders/1/${event}`)),
  ]);
  assertEquals(answers.map(([status]) => status).sort(), [200, 200, 200, 200, 200, 409, 409]);
  const [, { note, gift, lines }] = await call(site.url, "GET /api/orders/1");
  assertEquals([note, gift, lines.length, lines[0].sku], ["a", true, 2, lines[1].sku]);
});

// `UPDATE OF` fires for each column that a statement names, even if its value stays.
db.exec(`CREATE TABLE writes (what TEXT);
  CREATE TRIGGER fail BEFORE INSERT ON lines WHEN new.sku = 'fail'
  BEGIN SELECT RAISE(ABORT, 'disk full'); END`);
for (const table of ["orders", "lines"]) {
  const columns = db.prepare("SELECT name FROM pragma_table_info(?)").all(table);
  for (const event of ["INSERT", "DELETE", ...columns.map(({ name }) => `UPDATE OF ${name}`)]) {
    db.exec(`CREATE TRIGGER "${table} ${event}" AFTER ${event} ON ${table} BEGIN
      INSERT INTO writes VALUES ('${table} ' || ${
      event === "DELETE" ? "old" : "new"
    }.id || ' ${event}');
    END`);
  }
}

function takeWrites(): unknown[] {
  return db.prepare("DELETE FROM writes RETURNING what").all().map(({ what }) => what).sort();
}

Deno.test("only changed columns and rows are written", async () => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: () => {} }, handle);
  const url = `http://127.0.0.1:${server.addr.port}/`;
  const [, order] = await call(url, "POST /api/orders", {
    dueAt: "2026/3/1",
    note: "a\nb",
    lines: [PEN, INK, PEN],
  });
  const [pen, ink, dropped] = order.lines;
  const path = `/api/orders/${order.id}`;
  takeWrites();

  await call(url, `PATCH ${path}`, { ...order, dueAt: "2026-03-01" });
  assertEquals(takeWrites(), []);
  const lines = [pen, { ...ink, quantity: 5 }, INK];
  const [, edited] = await call(url, `PATCH ${path}`, { ...order, gift: true, lines });
  assertEquals(takeWrites(), [
    `lines ${ink.id} UPDATE OF quantity`,
    `lines ${dropped.id} DELETE`,
    `lines ${edited.lines[2].id} INSERT`,
    `orders ${order.id} UPDATE OF gift`,
  ]);
  await call(url, `POST ${path}/pay`);
  assertEquals(takeWrites(), [`orders ${order.id} UPDATE OF state`]);
});

Deno.test("a failed save leaves no row and no id, and can be tried again", async () => {
  const events: string[] = [];
  using _commit = Order.afterCommit(() => events.push("commit"));
  using _rollback = Order.afterRollback(() => events.push("rollback"));
  const order = Order.build({ lines: [PEN, { sku: "fail", quantity: 1 }] });
  const before = order.toObject();
  takeWrites();
  await assertRejects(() => inTurn(() => save(order)), Error, "disk full");
  assertEquals([takeWrites(), order.toObject(), events], [[], before, ["rollback"]]);

  order.lines[1]?.assign(INK);
  await inTurn(() => save(order));
  assertEquals([order.isChanged(), events], [false, ["rollback", "commit"]]);
  assertEquals((await find(String(order.id)))?.toObject(), order.toObject());
});

Deno.test("an edit made during a save stays a change", async () => {
  const order = Order.build({ note: "first", lines: [PEN] });
  const saving = save(order);
  order.note = "second";
  order.lines[0]?.assign({ quantity: 9 });
  await saving;
  takeWrites();
  await save(order);
  assertEquals(takeWrites(), [
    `lines ${order.lines[0]?.id} UPDATE OF quantity`,
    `orders ${order.id} UPDATE OF note`,
  ]);
});

/** Fills in the fields, saves, and gives the status of the answer to the POST. */
async function submit(page: Page, fields: Record<string, string>): Promise<number> {
  for (const [name, value] of Object.entries(fields)) await page.fill(`[name="${name}"]`, value);
  const [response] = await Promise.all([
    page.waitForResponse((each) => each.request().method() === "POST"),
    page.waitForEvent("load"),
    page.click("button"),
  ]);
  return response.status();
}

async function assertShows(page: Page, fields: Record<string, string>): Promise<void> {
  for (const [name, value] of Object.entries(fields)) {
    assertEquals(await page.inputValue(`[name="${name}"]`), value);
  }
  assertEquals(await page.locator("script").count(), 0);
}

browserTest("the form comes back with what was typed, then saves and edits", async (page) => {
  const typed = {
    note: `\n${MARKUP}\n${SQL}`,
    dueAt: "2026-03-01",
    "lines[0][sku]": SQL,
    "lines[0][quantity]": MARKUP,
    "lines[1][sku]": MARKUP,
    "lines[1][quantity]": "3",
  };
  await page.check("[name=gift]");
  assertEquals(await submit(page, typed), 422);
  assertEquals(await page.locator("li").allInnerTexts(), ["Lines[0] quantity is not a number"]);
  await assertShows(page, typed);
  assert(await page.isChecked("[name=gift]"));

  assertEquals(await submit(page, { "lines[0][quantity]": "2" }), 303);
  assertEquals(await page.innerText("h1"), "Order 1 (open)");
  await assertShows(page, { ...typed, "lines[0][quantity]": "2" });

  await page.uncheck("[name=gift]");
  await page.getByText("Remove").first().click();
  const added = { "lines[3][sku]": "pad", "lines[3][quantity]": "1" };
  assertEquals(await submit(page, { dueAt: "", ...added }), 303);
  const [, { note, dueAt, gift, lines }] = await call(page.url(), "GET /api/orders/1");
  assertEquals([note, dueAt, gift], [typed.note, null, false]);
  assertEquals(lines, [{ id: 2, sku: MARKUP, quantity: 3 }, { id: 3, sku: "pad", quantity: 1 }]);
}, start);

browserTest("a form whose line was dropped meanwhile is refused", async (page) => {
  await submit(page, { "lines[0][sku]": "pen", "lines[0][quantity]": "1" });
  await call(page.url(), "PATCH /api/orders/1", { lines: [INK] });
  assertEquals(await submit(page, { note: "mine", "lines[0][quantity]": "5" }), 422);
  assertEquals(await page.locator("li").allInnerTexts(), ["Lines[0] id matches no record"]);
  await assertShows(page, { note: "mine", "lines[0][sku]": "ink" });
}, start);
