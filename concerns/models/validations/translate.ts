import { expect, isObject, isRecord, show } from "../../support/checks.ts";
import type { MessageKey } from "../../support/message_key.ts";
import { VALIDATES } from "../marks.ts";
import { detailOf } from "./entries.ts";
import type { ErrorDetail } from "./errors.ts";
import { entriesOf, type Validations } from "./validations.ts";

/**
 * Gives the record's `errorDetails` with the library's messages in another language. The record is not
 * changed, so each request can have its own language.
 *
 * A message is text, or a function that gets the detail. A message whose key is missing stays in
 * English. Messages of your own, and those of schemas, have no key and stay as they are.
 *
 * @throws {TypeError} If a message that is needed is not text, or is a function that gives none.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { attributes, translateErrors, Validations } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(attributes({ name: "" }), Validations) {}
 * User.validates("name", { presence: true, length: { min: 2 } });
 *
 * const user = new User();
 * user.isValid();
 * const details = translateErrors(user, {
 *   blank: "fehlt",
 *   too_short: ({ min }) => `braucht ${min} Zeichen`,
 * });
 * assertEquals(details.map(({ message }) => message), ["fehlt", "braucht 2 Zeichen"]);
 * ```
 */
export function translateErrors(
  record: Pick<Validations, "errors" | "isValid">,
  messages: { readonly [Key in MessageKey]?: string | ((detail: ErrorDetail) => string) },
): ErrorDetail[] {
  const action = "translate errors";
  expect(action, isObject(record) && VALIDATES in record, "a record with Validations", record);
  expect(action, isRecord(messages), "an object of messages", messages);
  return entriesOf(record).map((entry) => {
    const detail = detailOf(entry);
    const given = entry.key && messages[entry.key];
    if (given === undefined) return detail;
    const message: unknown = typeof given === "function" ? given(detail) : given;
    expect(action, typeof message === "string", `text for ${show(entry.key)}`, message);
    return { ...detail, message };
  });
}
