import type { Handle } from "@hookmix/core";
import { exitCallbacks } from "@hookmix/concerns/adapter";

/**
 * Runs a synchronous `callback` once, at the next `pagehide`: last in, first out. If the event is
 * `persisted`, the page may come back.
 *
 * @throws {TypeError} If the callback is no function.
 *
 * @example
 * ```ts ignore
 * import { atExit } from "@hookmix/browser";
 *
 * atExit(() => sessionStorage.setItem("scroll", String(scrollY)));
 * ```
 */
export const atExit: (callback: (event: PageTransitionEvent) => void) => Handle =
  /* @__PURE__ */ exitCallbacks<[PageTransitionEvent]>(
    (run) => addEventListener("pagehide", run, { once: true }),
    (error) => reportError(error),
  );
