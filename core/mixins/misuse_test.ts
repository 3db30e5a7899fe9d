import { assertEquals, assertThrows } from "@std/assert";
import * as core from "@hookmix/core";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { snapshot, traced, tracedClass } from "../../tests/helpers/mixins.ts";

const { mixin, mix, include, prepend, extend, exclude, finalize, defineMethod } = loose(core);
const factory = (Base: Loose) => class extends Base {};

Deno.test("what is no mixin or no host is refused, and the host stays as it was", () => {
  const [M, Host] = [traced("M"), tracedClass("Host", Object)];
  const Pinned = tracedClass("Pinned");
  Object.defineProperty(Pinned.prototype, "trace", { configurable: false });
  const original = snapshot(Host);
  const misuses: [string, () => unknown][] = [
    ["expected a name first", () => mixin(factory)],
    ["expected a factory such as", () => mixin("M", class {})],
    ['unknown option "include"', () => mixin("M", factory, { include: [] })],
    ["check for an import cycle", () => mixin("M", factory, { includes: [undefined] })],
    ['expected an array as "requires"', () => mixin("M", factory, { requires: {} })],
    ["check for an import cycle", () => mix(undefined, M)],
    ["check for an import cycle", () => mix(Host, undefined)],
    ["expected a mixin, found Map; wrap it", () => mix(Host, Map)],
    ["a new subclass of Base", () => include(Host, M, mixin("None", () => undefined))],
    ["a new subclass of Base", () => mix(mixin("Stray", () => class {}))],
    ["Cannot include M, 3 in Host: expected a mixin, found 3", () => include(Host, M, 3)],
    ["expected a class or an object, found null", () => include(null, M)],
    ["use extend for an object", () => prepend({}, M)],
    ['by its "includes" option', () => include(M, M)],
    ["pass the class itself", () => extend(Host.prototype, M)],
    ["the bare result of mix()", () => include(mix(), M)],
    ["frozen", () => include(Object.freeze(class {}), M)],
    ["frozen", () => extend(Object.freeze({}), M)],
    ["frozen", () => exclude(Object.freeze(include(class {}, M)), M)],
    ['"trace" is not configurable', () => prepend(Pinned, M)],
    ["module namespace", () => extend(core, M)],
    ["every chain ends in it", () => include(Object, M)],
    ["a mixin's own class", () => mix(mixin("Eager", (Base: Loose) => include(factory(Base), M)))],
    ["expected a class", () => finalize({})],
    ["expected a function or { get, set }", () => defineMethod(Host, "x", 1)],
  ];
  for (const [message, misuse] of misuses) assertThrows(misuse, TypeError, message);
  assertEquals(snapshot(Host), original);
});
