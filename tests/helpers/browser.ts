/// <reference lib="dom" />

import { assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { serve } from "../../examples/page/serve.ts";

const executablePath = (Deno.env.get("PATH") ?? "").split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));
if (!executablePath) console.log("Skipping the browser tests: there is no chromium on PATH.");

const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];

export const hasChromium: boolean = executablePath !== undefined;

export function launch(): Promise<Browser> {
  return chromium.launch({ executablePath, args });
}

/** A server that is stopped when its test ends. */
export interface Site extends AsyncDisposable {
  url: string;
}

/** Starts a server that prints its URL first. */
export async function siteOf(command: string, args: string[], cwd: string): Promise<Site> {
  const child = new Deno.Command(command, { args, cwd, stdin: "null", stdout: "piped" }).spawn();
  const reader = child.stdout.getReader();
  const url = new TextDecoder().decode((await reader.read()).value).trim();
  return {
    url,
    async [Symbol.asyncDispose](): Promise<void> {
      child.kill();
      await Promise.all([child.status, reader.cancel()]);
    },
  };
}

function examplePage(): Site {
  const server = serve(0, () => {});
  return {
    url: `http://127.0.0.1:${server.addr.port}/`,
    [Symbol.asyncDispose]: () => server[Symbol.asyncDispose](),
  };
}

/** A test in Chromium, on the example page unless told. An error in the page fails it. */
export function browserTest(
  name: string,
  work: (page: Page) => Promise<unknown>,
  start: () => Site | Promise<Site> = examplePage,
): void {
  Deno.test({ name, ignore: !executablePath }, async () => {
    await using site = await start();
    await using browser = await launch();
    const page = await browser.newPage({ viewport: { width: 1040, height: 644 } });
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(site.url);
    await work(page);
    assertEquals(errors, []);
  });
}

/** Runs `work` in the page, with the exports of core, concerns and the browser adapter. */
export async function inPage<Result>(
  page: Page,
  work: (hookmix: Hookmix) => Result,
): Promise<Awaited<Result>> {
  const hookmix = await page.evaluateHandle(async () => {
    const paths = ["/core/mod.ts", "/concerns/mod.ts", "/adapters/browser/mod.ts"];
    return Object.assign({}, ...await Promise.all(paths.map((path) => import(path))));
  });
  return await page.evaluate(work as never, hookmix) as Awaited<Result>;
}

type Hookmix =
  & typeof import("@hookmix/core")
  & typeof import("@hookmix/concerns")
  & typeof import("@hookmix/browser");
