// A plugin host. Its arguments are a port and a folder of plugins, both optional.

import process from "node:process";
import { PluginRegistry } from "@hookmix/concerns";
import { watchPlugins } from "@hookmix/node";
import { App } from "./app.ts";
import { listen } from "./listen.ts";

const [port = "8000", folder = new URL("plugins", import.meta.url)] = process.argv.slice(2);
const terminated = new Promise((resolve): unknown => process.once("SIGTERM", resolve));

const app = new App();
const plugins = new PluginRegistry(app);
try {
  using _watching = await watchPlugins(plugins, folder, { onError: console.error });
  await plugins.start({ signal: AbortSignal.timeout(5000) });
  const listener = await listen(app, Number(port));
  console.log(listener.url);
  await terminated;
  await listener.close();
  console.log("port closed");
} finally {
  // The watcher has gone by now, so no edit can start a plugin again.
  await plugins.stop();
}
