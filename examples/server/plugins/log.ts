// Prints a line for each request.

import { around } from "@hookmix/core";
import type { Plugin } from "@hookmix/concerns";
import type { App, Reply } from "../app.ts";

const log: Plugin<App> = {
  name: "log",
  setup(app): void {
    // A halt skips after hooks, so this wraps the guard to see refusals too.
    around(app, "handle", (_app, proceed, { args: [{ method, path }] }): Reply => {
      const reply = proceed();
      console.log(`${method} ${path} ${reply.status}`);
      return reply;
    }, { stage: -20 });
  },
};

export default log;
