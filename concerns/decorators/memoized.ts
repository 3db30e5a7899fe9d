import type { AnyClass } from "@hookmix/core";
import { macro, type MemberDecorator } from "@hookmix/core/decorators";
import { memoize } from "../traits/memoize.ts";

/** Memoizes the method or getter, as `memoize` does. */
export const memoized: MemberDecorator = /* @__PURE__ */ macro(
  (cls: AnyClass, name: string | symbol, where) => memoize(cls, name as never, where),
);
