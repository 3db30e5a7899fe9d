import { attach } from "../hooks/attach.ts";
import type { Handle } from "../support/handle.ts";

/** @internal A method, a getter or a setter. */
export type Body = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Puts what `wrap` makes of each named method beneath all of its hooks, present and future. `wrap`
 * runs again whenever they change, so it must keep its state elsewhere.
 */
export function wrapBody(
  target: object,
  names: string | symbol | readonly (string | symbol)[],
  wrap: (body: Body, name: string | symbol) => Body,
  options: { readonly static?: boolean; readonly name?: string } = {},
): Handle {
  return attach("body", target, names, wrap, options);
}
