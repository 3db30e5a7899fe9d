// What is compared and copied by value, from any realm and behind any proxy. Any other object is a
// value by its identity.

import { isBuiltIn } from "@hookmix/core/authoring";
import { isPlainObject } from "../../support/checks.ts";

export type Kind = "array" | "object" | "Date" | "Map" | "Set" | "bytes";
export type Bytes = ArrayBufferView | ArrayBuffer;

const BUILT_INS = ["Date", "Map", "Set"] as const;

export function kindOf(value: unknown): Kind | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (Array.isArray(value)) return "array";
  if (isPlainObject(value)) return "object";
  if (ArrayBuffer.isView(value) || builtInNameOf(value) === "ArrayBuffer") return "bytes";
  return BUILT_INS.find((kind) => isBuiltIn(value, kind));
}

/** The name of a built-in's kind, such as "FormData". A `Buffer` is a "Uint8Array". */
export function builtInNameOf(value: unknown): string {
  const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (tag !== "Object") return tag;
  // With an older compatibility date, workerd gives these no tag.
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return WEB_KINDS.includes(name) && name in globalThis &&
      value instanceof Reflect.get(globalThis, name)
    ? name
    : tag;
}

const WEB_KINDS = [
  "Blob",
  "File",
  "FormData",
  "Headers",
  "Request",
  "Response",
  "URL",
  "URLSearchParams",
];

export function bytesIn(value: Bytes): Uint8Array {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value);
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}
