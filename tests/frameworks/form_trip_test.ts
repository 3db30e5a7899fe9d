// The second law: a form that comes back untouched changes nothing, and an edited one changes exactly
// what was edited.

import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import type { Page } from "playwright-core";
import { tool } from "../../tools/runtimes/install.ts";
import { browserTest, inPage, type Site, siteOf } from "../helpers/browser.ts";
import { createProject } from "./project.ts";
import { type Sample, samples } from "./samples.ts";

const project = createProject();
addEventListener("unload", () => project[Symbol.dispose]());

const PARSERS = ["formData", "Hono", "multer", "Express"];

function start(): Promise<Site> {
  return siteOf(tool("node"), ["trips/form_server.js"], project.cwd);
}

async function show(page: Page, sample: Sample): Promise<void> {
  await page.request.put(page.url(), { data: sample });
  await page.reload();
}

/** Submits the form through each parser, and checks that it has made just the changes of `patch`. */
async function assertChanges(page: Page, sample: Sample, patch: Partial<Sample>): Promise<void> {
  const now = { ...sample, ...patch };
  const changed = (Object.keys(sample) as (keyof Sample)[])
    .filter((name) => JSON.stringify(sample[name]) !== JSON.stringify(now[name]));
  // Express reads no multipart body, and so no file.
  for (const parser of patch.photo ? PARSERS.slice(0, 3) : PARSERS) {
    const [response] = await Promise.all([
      page.waitForResponse(`**/${parser}`),
      page.getByText(parser, { exact: true }).evaluate((button: HTMLElement) => button.click()),
    ]);
    assertEquals({ parser, ...await response.json() }, { parser, errors: [], changed, now });
  }
}

browserTest("a form that comes back untouched changes nothing, and is valid", async (page) => {
  for (const sample of samples("sparse", 25)) {
    await show(page, sample);
    await assertChanges(page, sample, {});
  }
}, start);

type Edit = [act: (page: Page) => Promise<unknown>, patch: Partial<Sample>];

function editsOf(sample: Sample): Edit[] {
  const at = (page: Page, name: string) => page.locator(`[name="${name}"]:not([type=hidden])`);
  const fill = (name: string, text: string) => (page: Page) => at(page, name).first().fill(text);
  const flip = (name: string) => (page: Page) => at(page, name).first().click();
  const select = (name: string, ...values: string[]) => (page: Page) =>
    at(page, name).selectOption(values);
  const { gift, rush, tags, marks, lines, state } = sample;
  const wishes = sample.wishes!;
  const withFirstLine = (patch: object) => ({ lines: lines.with(0, { ...lines[0]!, ...patch }) });
  const token = "123e4567-e89b-42d3-a456-426614174000";
  const photo = { name: "new.txt", mimeType: "text/plain", buffer: Buffer.from("new") };
  const cleared = ["note", "price", "count", "sentAt", "seenAt", "born", "site", "token"];
  return [
    ...cleared.map((name): Edit => [fill(name, ""), { [name]: null }]),
    [fill("title", ""), { title: "" }],
    [fill("title", "é & ü"), { title: "é & ü" }],
    [fill("note", "a\nb"), { note: "a\nb" }],
    [fill("price", "-1.5"), { price: -1.5 }],
    [fill("count", "７"), { count: 7 }],
    [fill("sentAt", "2026-03-01T09:30"), { sentAt: "2026-03-01T09:30:00.000Z" }],
    [fill("seenAt", "2026/3/1 9:30 UTC"), { seenAt: "2026-03-01T09:30:00.000Z" }],
    [fill("born", "2026-03-01"), { born: "2026-03-01" }],
    [fill("site", "https://example.com/"), { site: "https://example.com/" }],
    [fill("token", token), { token }],
    [fill("look[theme]", "dark"), { look: { theme: "dark" } }],
    [fill("look[theme]", ""), { look: { theme: "" } }],
    [flip("gift"), { gift: !gift }],
    [flip("rush"), { rush: !rush }],
    [flip("marks"), { marks: marks.includes("new") ? marks.slice(1) : ["new", ...marks] }],
    [(page) => at(page, "state").nth(state === "open" ? 1 : 0).click(), {
      state: state === "open" ? "paid" : "open",
    }],
    [select("size", ""), { size: null }],
    [select("size", "2.5"), { size: 2.5 }],
    [select("colours"), { colours: [] }],
    [select("colours", "green"), { colours: ["green"] }],
    [select("colours", "red", "blue"), { colours: ["red", "blue"] }],
    [fill("tags[]", ""), { tags: tags.slice(1) }],
    [(page) => at(page, "tags[]").last().fill("more"), { tags: [...tags, "more"] }],
    [(page) => at(page, "photo").setInputFiles(photo), { photo: "new" }],
    [flip("wishes[quiet]"), { wishes: { ...wishes, quiet: !wishes.quiet } }],
    [async (page) => {
      await at(page, "wishes[quiet]").uncheck();
      await select("wishes[colours]")(page);
    }, { wishes: { quiet: false, colours: [] } }],
    [fill("lines[0][sku]", ""), withFirstLine({ sku: null })],
    [fill("lines[0][sku]", "nib"), withFirstLine({ sku: "nib" })],
    [flip("lines[0][wrap]"), withFirstLine({ wrap: !lines[0]!.wrap })],
    [flip(`lines[${lines.length}][wrap]`), {
      lines: [...lines, { id: null!, sku: null, wrap: true }],
    }],
  ];
}

browserTest("unticking, clearing or editing a field changes exactly that", async (page) => {
  for (const [at, sample] of samples("full", 2).entries()) {
    // So that each box is both ticked and unticked.
    const start = { ...sample, gift: at === 0, rush: at === 0 };
    await show(page, start);
    for (const [act, patch] of editsOf(start)) {
      await page.evaluate(() => document.forms[0]!.reset());
      await act(page);
      await assertChanges(page, start, patch);
    }
  }
}, start);

browserTest(
  "through multer, rows may have any index, and a blank field before them",
  async (page) => {
    const [sample] = samples("full", 1);
    await show(page, sample!);
    for (const first of [{}, { lines: "" }] as Record<string, string>[]) {
      const rows = {
        "lines[0][sku]": "a",
        "lines[500000000][sku]": "b",
        "lines[1700000000000][sku]": "c",
      };
      const response = await page.request.post(`${page.url()}multer`, {
        multipart: { ...first, ...rows },
      });
      const { errors, now } = await response.json();
      assertEquals([errors, now.lines.map(({ sku }: { sku: string }) => sku)], [[], [
        "a",
        "b",
        "c",
      ]]);
    }
  },
  start,
);

const AT = "2026-03-01T09:30:15.250Z";

/** A stored value, a control that changes it untouched, and the one that the manual asks for. */
const CONTROLS: [name: string, stored: unknown, wrong: string, right: string][] = [
  [
    "box",
    true,
    '<input type="checkbox" name="box" checked disabled>',
    '<input type="checkbox" checked disabled><input type="hidden" name="box" value="true">',
  ],
  [
    "box",
    true,
    '<fieldset disabled><input type="checkbox" name="box" checked></fieldset>',
    '<fieldset disabled><input type="checkbox" checked></fieldset><input type="hidden" name="box" value="true">',
  ],
  [
    "at",
    AT,
    `<input type="datetime-local" name="at" value="${AT}">`,
    `<input type="datetime-local" name="at" step="any" value="${AT.slice(0, -1)}">`,
  ],
  [
    "text",
    null,
    '<input type="color" name="text" value="">',
    '<input type="text" name="text" value="">',
  ],
  [
    "text",
    "#ABC",
    '<input type="color" name="text" value="#ABC">',
    '<input type="text" name="text" value="#ABC">',
  ],
  [
    "number",
    null,
    '<input type="range" name="number" value="">',
    '<input type="number" name="number" value="">',
  ],
  [
    "number",
    2.5,
    '<input type="range" name="number" min="0" value="2.5">',
    '<input type="range" name="number" min="0" step="any" value="2.5">',
  ],
  [
    "text",
    "\na\nb",
    '<input type="text" name="text" value="\na\nb">',
    '<textarea name="text">\n\na\nb</textarea>',
  ],
  [
    "text",
    "c",
    '<select name="text"><option>a</select>',
    '<select name="text"><option>a<option selected>c</select>',
  ],
];

browserTest(
  "the manual's format for each control keeps a value that the obvious one changes",
  async (page) => {
    await page.evaluate((controls) => Object.assign(globalThis, { controls }), CONTROLS);
    const changes = await inPage(page, async ({ AcceptsInput, attributes, mix }) => {
      const path = "/concerns/types/mod.ts";
      const { boolean, date, number, text } = await import(path);
      const Fields = attributes({
        box: boolean({ default: false }),
        at: date(),
        text: text({ blank: null }),
        number: number(),
      });
      const Item = mix(Fields, AcceptsInput);
      const controls: typeof CONTROLS = Reflect.get(globalThis, "controls");
      return controls.map(([name, stored, ...variants]) =>
        variants.map((innerHTML) => {
          const form = new FormData(Object.assign(document.createElement("form"), { innerHTML }));
          return Item.hydrate({ [name]: stored }).accept(form, [name as "box"]).isChanged();
        })
      );
    });
    assertEquals(changes, CONTROLS.map(() => [true, false]));
  },
);
