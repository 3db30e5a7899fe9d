import type { Handle } from "@hookmix/core";
import { exitCallbacks } from "@hookmix/concerns/adapter";

/**
 * Runs a synchronous `callback` once, at the next `pagehide`: last in, first out. If the event is
 * `persisted`, the page may come back.
 */
export const atExit: (callback: (event: PageTransitionEvent) => void) => Handle =
  /* @__PURE__ */ exitCallbacks<[PageTransitionEvent]>(
    (run) => addEventListener("pagehide", run, { once: true }),
    (error) => reportError(error),
  );
