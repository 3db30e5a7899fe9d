import { assertEquals, assertMatch } from "@std/assert";
import { browserTest, inPage } from "../../tests/helpers/browser.ts";

browserTest("followingPerFrame runs once a frame for each object, until removed", async (page) => {
  const frames = await inPage(page, async ({ attributes, followingPerFrame, mix }) => {
    class Point extends mix(attributes({ x: 0, y: 0 })) {}
    const [a, b] = [new Point(), new Point()];
    const log: string[] = [];
    const frame = async () => (await new Promise(requestAnimationFrame), log.splice(0));
    const handle = followingPerFrame(Point, ["x=", "y="], (point, { methods }) => {
      log.push(`${point.toArray()} ${methods.join("")}`);
    });
    a.assign({ x: 1, y: 2 }).x = 3;
    b.y = 4;
    const frames = [[...log], await frame(), await frame()];
    a.y = 5;
    frames.push(await frame());
    a.y = 6;
    handle.remove();
    return [...frames, await frame()];
  });
  assertEquals(frames, [[], ["3,2 x=y=", "0,4 y="], [], ["3,5 y="], []]);
});

browserTest("instrument marks each call and measures it when it ends", async (page) => {
  const entries = await inPage(page, async ({ instrument }) => {
    class Shop {
      parse(text: string) {
        return JSON.parse(text);
      }
      async load() {
        return await 1;
      }
    }
    const names = (type: string) => performance.getEntriesByType(type).map((entry) => entry.name);
    instrument(Shop, ["parse", "load"]);
    await Promise.resolve("{").then(new Shop().parse).catch(() => {});
    const loading = new Shop().load();
    return [names("mark"), names("measure"), await loading, names("measure")];
  });
  assertEquals(entries, [["Shop.parse", "Shop.load"], ["Shop.parse"], 1, [
    "Shop.parse",
    "Shop.load",
  ]]);
});

browserTest("plugins load from URLs, all or none, or one by name", async (page) => {
  const [failure, ...rest] = await inPage(
    page,
    async ({ loadPlugin, loadPlugins, PluginRegistry }) => {
      const bot = { say: (text: string) => text };
      const plugins = new PluginRegistry(bot);
      const urls = ["examples/plugins/loud.js", "/examples/plugins/polite.js"];
      return [
        await loadPlugins(plugins, [...urls, "examples/plugins/gone.js"]).catch(String),
        await loadPlugin(plugins, "examples/plugins", "polite"),
        await loadPlugins(plugins, urls),
        bot.say("hi"),
      ];
    },
  );
  assertMatch(String(failure), /Cannot load http:.*\/examples\/plugins\/gone\.js/);
  assertEquals(rest, [["polite"], ["loud"], "HI, please"]);
});

browserTest("exit callbacks run last first when the page is left", async (page) => {
  await inPage(page, ({ atExit }) => {
    for (const name of ["a", "removed", "b"]) {
      const handle = atExit(({ type }) => sessionStorage.log = [sessionStorage.log, name, type]);
      if (name === "removed") handle.remove();
    }
  });
  await page.reload();
  await page.reload();
  assertEquals(await page.evaluate(() => sessionStorage.log), ",b,pagehide,a,pagehide");
});
