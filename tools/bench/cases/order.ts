// An order with lines, as JSON, as records and as a schema of Zod's.

import { mix } from "@hookmix/core";
import { AcceptsInput, attributes, type ErrorDetail } from "@hookmix/concerns";
import { boolean, date, integer, many, text } from "@hookmix/concerns/types";
import type { Loose } from "../../../tests/helpers/loose.ts";

export function orderOf(count: number, quantity: unknown): object {
  const lines = Array.from({ length: count }, (_, at) => ({ sku: `sku-${at}`, quantity }));
  return { note: "By the door", dueAt: "2026-03-01T09:30:00Z", gift: true, lines };
}

interface Checked {
  isValid(): boolean;
  readonly errorDetails: readonly ErrorDetail[];
}

/** Gives the function that makes an order of input. */
export function withLines(): (input: unknown) => Checked {
  class Line extends mix(
    attributes({ id: integer(), sku: text(), quantity: integer({ default: 1 }) }),
    AcceptsInput,
  ) {}
  class Order extends mix(
    attributes({
      note: text(),
      dueAt: date(),
      gift: boolean({ default: false }),
      lines: many(Line, { key: "id" }),
    }),
    AcceptsInput,
  ) {}
  Line.validates("sku", { presence: true });
  Line.validates("quantity", { range: { min: 1 } });
  return (input) =>
    new Order().accept(input, ["note", "dueAt", "gift", { lines: ["id", "sku", "quantity"] }]);
}

export function orderSchema(z: Loose): Loose {
  const line = z.object({
    id: z.int().nullish(),
    sku: z.string().trim().min(1),
    quantity: z.int().min(1).default(1),
  });
  return z.object({
    note: z.string().nullish(),
    dueAt: z.iso.datetime().transform((given: string) => new Date(given)).nullish(),
    gift: z.boolean().default(false),
    lines: z.array(line),
  });
}
