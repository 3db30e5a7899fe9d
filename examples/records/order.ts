// What an order is, and who may write and see which part of it.

import { mix } from "@hookmix/core";
import { attributes, type Permitted, serialize, statuses } from "@hookmix/concerns";
import { boolean, date, integer, many, text } from "@hookmix/concerns/types";
import { Model } from "./model.ts";

export class Line extends mix(Model, attributes({ sku: text(), quantity: integer() })) {
  static {
    this.normalizes("sku", (sku) => sku.trim());
    this.validates("sku", { presence: true });
    this.validates("quantity", { presence: true });
    this.validates("quantity", { range: { min: 1, max: 999 }, optional: true });
  }
}

export class Order extends mix(
  Model,
  attributes({
    note: text({ default: "" }),
    dueAt: date(),
    gift: boolean({ default: false }),
    remark: text({ default: "" }),
    lines: many(Line, { key: "id" }),
  }),
  statuses("state", ["open", "paid", "cancelled"], {
    events: { pay: { from: "open", to: "paid" }, cancel: { from: "open", to: "cancelled" } },
  }),
) {
  static {
    // A browser sends CRLF, and a date without its time. Neither should count as an edit.
    this.normalizes("note", (note) => note.replaceAll("\r\n", "\n"));
    this.normalizes("dueAt", (dueAt) => new Date(new Date(dueAt).setUTCHours(0, 0, 0, 0)));
    this.validates("note", { length: { max: 200 } });
    this.validates("lines", { presence: true });
  }
}

export interface Audience {
  permitted: Permitted<Order>;
  view(order: Order): object;
}

export const PUBLIC: Audience = {
  permitted: ["note", "dueAt", "gift", { lines: ["id", "sku", "quantity"] }],
  view: (order: Order): object => serialize(order, { except: ["remark"] }),
};

export const ADMIN: Audience = {
  permitted: [...PUBLIC.permitted, "remark"],
  view: (order: Order): object => serialize(order, { methods: ["stateEvents"] }),
};
