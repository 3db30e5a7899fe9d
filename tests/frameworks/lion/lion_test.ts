// Law 5, on others' mixins. With HOOKMIX_LION=all it runs all of Lion's tests.

import { assert, assertEquals } from "@std/assert";
import { hasChromium, launch } from "../../helpers/browser.ts";
import { passingTests } from "./run.ts";

const FOLDERS = ["core", "listbox", "select-rich", "input-tel-dropdown"];

Deno.test("with mixin as its helper, Lion loses no test", { ignore: !hasChromium }, async () => {
  const folders = Deno.env.get("HOOKMIX_LION") === "all" ? undefined : FOLDERS;
  await using browser = await launch();
  const published = await passingTests(browser, "published", folders);
  const ours = await passingTests(browser, "ours", folders);
  console.log(`${published.length} tests pass as published, and ${ours.length} with mixin.`);
  assert(published.length > 300);
  assertEquals(published.filter((title) => !ours.includes(title)), []);
});
