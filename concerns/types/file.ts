import { isBlob, isUnchosenFile } from "../models/values/files.ts";
import { builtInNameOf } from "../models/values/kinds.ts";
import { type AttributeType, attributeType, refusal, scalarType } from "./type.ts";

/**
 * A `File` or a `Blob`, which is compared by identity. A file input that was left alone counts as not
 * given, so the attribute keeps its file. `hydrate` also takes bytes, as a database gives them.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes } from "@hookmix/concerns";
 * import { file } from "@hookmix/concerns/types";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(attributes({ photo: file() })) {}
 * assertEquals(User.build({ photo: new File(["…"], "me.png") }).photo?.name, "me.png");
 * ```
 */
export function file(): AttributeType<(Blob & { readonly name?: string }) | null> {
  const type = scalarType({ name: "file", read: readFile }, {});
  function load(stored: unknown): unknown {
    if (ArrayBuffer.isView(stored)) return new Blob([stored as Uint8Array<ArrayBuffer>]);
    if (builtInNameOf(stored) === "ArrayBuffer") return new Blob([stored as ArrayBuffer]);
    if (isListOfBytes(stored)) return new Blob([Uint8Array.from(stored)]);
    return isBlob(stored) ? stored : type.cast(stored);
  }
  return attributeType({ ...type, load, isFile: true });
}

/** As D1 gives a BLOB. */
function isListOfBytes(stored: unknown): stored is number[] {
  if (!Array.isArray(stored)) return false;
  return stored.findIndex((each) => !Number.isInteger(each) || each < 0 || each > 255) < 0;
}

function readFile(given: unknown): unknown {
  if (isBlob(given) && !isUnchosenFile(given)) return given;
  return refusal("not_a_file", "is not a file");
}
