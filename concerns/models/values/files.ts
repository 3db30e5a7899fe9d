import { isObject } from "../../support/checks.ts";
import { builtInNameOf } from "./kinds.ts";

export function isBlob(value: unknown): value is Blob {
  return isObject(value) && ["Blob", "File"].includes(builtInNameOf(value));
}

/** What a file input sends when it was left alone: no name and no bytes. */
export function isUnchosenFile(value: unknown): boolean {
  if (!isBlob(value) || value.size > 0) return false;
  const { name } = value as Partial<File>;
  // Bun gives a `File` that has no name at all.
  return name === "" || (name === undefined && typeof File === "function" && value instanceof File);
}
