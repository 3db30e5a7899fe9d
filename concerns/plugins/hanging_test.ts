import { assertEquals, assertRejects } from "@std/assert";
import { PluginRegistry } from "@hookmix/concerns";

const never = () => new Promise<void>(() => {});

Deno.test("an aborted start rejects though a step of its rollback never ends", async () => {
  const plugins = new PluginRegistry({});
  const controller = new AbortController();
  plugins.load({
    name: "db",
    start(_host, { onStop }) {
      onStop(never);
      controller.abort();
      return never();
    },
  });
  await assertRejects(() => plugins.start({ signal: controller.signal }), Error, '"db"');
});

Deno.test("an aborted stop gives up the step that hangs, and runs the others", async () => {
  const log: string[] = [];
  const plugins = new PluginRegistry({});
  const controller = new AbortController();
  plugins.load({ name: "a", start: (_host, { onStop }) => onStop(() => log.push("a")) }, {
    name: "b",
    start(_host, { onStop }) {
      onStop(() => log.push("b"));
      onStop(() => {
        setTimeout(() => controller.abort());
        return never();
      });
    },
  });
  await plugins.start();
  const stopping = plugins.stop("a", "b", { signal: controller.signal });
  await assertRejects(() => stopping, AggregateError, '"b"');
  assertEquals(log, ["b", "a"]);
  plugins.unload("a", "b");
});
