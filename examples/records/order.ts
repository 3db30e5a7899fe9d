// What an order is, and who may write and see which part of it.

import { mix } from "@hookmix/core";
import { attributes, type Permitted, serialize, statuses } from "@hookmix/concerns";
import { boolean, choice, day, integer, many, text } from "@hookmix/concerns/types";
import { Model } from "./model.ts";

export const DELIVERIES = ["post", "courier"] as const;

export class Line
  extends mix(Model, attributes({ sku: text({ blank: null }), quantity: integer() })) {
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
    dueAt: day(),
    delivery: choice(DELIVERIES, { default: "post" }),
    gift: boolean({ default: false }),
    remark: text({ default: "" }),
    lines: many(Line, { key: "id", skipBlank: true }),
  }),
  statuses("state", ["open", "paid", "cancelled"], {
    events: { pay: { from: "open", to: "paid" }, cancel: { from: "open", to: "cancelled" } },
  }),
) {
  static {
    this.validates("note", { length: { max: 200 } });
    this.validates("lines", { presence: true });
  }
}

export interface Audience {
  permitted: Permitted<Order>;
  view(order: Order): object;
}

export const PUBLIC: Audience = {
  permitted: ["note", "dueAt", "delivery", "gift", { lines: ["id", "sku", "quantity"] }],
  view: (order: Order): object => serialize(order, { except: ["remark"] }),
};

export const ADMIN: Audience = {
  permitted: [...PUBLIC.permitted, "remark"],
  view: (order: Order): object => serialize(order, { methods: ["stateEvents"] }),
};
