// Lets in only requests that have the token.

import { Buffer } from "node:buffer";
import { timingSafeEqual } from "node:crypto";
import { before, halt } from "@hookmix/core";
import type { Plugin } from "@hookmix/concerns";
import type { App } from "../app.ts";

const TOKEN = "open-sesame";

// The hook is there before `start` and after the stop, when there is no key.
let key: Buffer | undefined;

const auth: Plugin<App> = {
  name: "auth",
  setup(app): void {
    before(app, "handle", (_app, { args: [visit] }): unknown => {
      if (!key) return halt({ status: 503, body: "auth is not running" });
      const given = Buffer.from(visit.authorization ?? "");
      visit.admitted = given.length === key.length && timingSafeEqual(given, key);
      return visit.admitted || halt({ status: 401, body: "bad token" });
    }, { stage: -10 });
  },
  start(_app, { onStop }): void {
    key = Buffer.from(`Bearer ${TOKEN}`);
    console.log("auth started");
    onStop((): void => {
      key = undefined;
      console.log("auth stopped");
    });
  },
};

export default auth;
