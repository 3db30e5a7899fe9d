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
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function bytesIn(value: Bytes): Uint8Array {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value);
  return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}
