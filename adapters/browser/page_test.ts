import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { browserTest } from "../../tests/helpers/browser.ts";

browserTest("the example page redraws, switches mixins and explains itself", async (page) => {
  const picture = () => page.evaluate(() => document.querySelector("canvas")!.toDataURL());
  const owners = async () => (await page.textContent("#explain"))!.split("paint\n")[1]!;
  const redraws = (count: number) => page.locator("#redraws", { hasText: `${count}` }).waitFor();
  await redraws(1);
  const [plain, order] = [await picture(), await owners()];

  const switches = ["#Grid", "#Sunrise", "#TitleBar"];
  const pictures = new Set([plain]);
  for (const id of switches) pictures.add((await page.check(id), await picture()));
  assertEquals(pictures.size, 4);
  assertStringIncludes(
    await owners(),
    "TitleBar (prepended)\n  Window\n  Sunrise (included)\n  Grid",
  );
  // This is how docs/page.png is made.
  const path = Deno.env.get("HOOKMIX_SCREENSHOT");
  if (path) await page.screenshot({ path });

  for (const id of switches) await page.uncheck(id);
  assertEquals([await picture() === plain, await owners()], [true, order]);
  await page.fill("#text", "<b>new</b>");
  await redraws(8);
  assert(await picture() !== plain);
});

browserTest("the example page runs under a policy that forbids eval", async (page) => {
  const body = 'try { eval("1"); document.title = "ran" } catch (e) { document.title = e.name }';
  await page.route(
    "**/probe.js",
    (route) => route.fulfill({ body, contentType: "text/javascript" }),
  );
  await page.addScriptTag({ url: "/probe.js" });
  assertEquals(await page.title(), "EvalError");
  assertEquals((await page.request.get(`${page.url()}deno.json`)).status(), 404);
});
