// A small record layer on SQLite, made of hookmix's parts. The layer itself is in records/.

import { finalize, halt, mix } from "@hookmix/core";
import { attributes, statuses } from "@hookmix/concerns";
import { Unique, wholeNumber } from "./records/concerns.ts";
import { transaction } from "./records/database.ts";
import { Model } from "./records/model.ts";

class User extends mix(Model, attributes({ email: "", age: 0, password: "" }), Unique("email")) {
  static {
    this.table = "users";
    this.normalizes("email", (email) => email.trim().toLowerCase());
    this.normalizes("age", wholeNumber);
    this.validates("email", { presence: true });
    this.validates("password", { length: { min: 8 }, on: "create" });
    this.serializes({ except: ["password"] });
    this.afterSave((user) => console.log(`  saved ${Object.keys(user.changes()).join(", ")}`));
    this.afterRollback(() => console.log("  rolled back"));
    this.afterCommit("confirmEmail");
    finalize(this);
  }

  confirmEmail(): void {
    const [from, to] = this.previousChanges().email ?? [];
    if (from) console.log(`  mail to ${from}: your address is now ${to}`);
  }
}

class Order extends mix(
  Model,
  attributes({ total: 0 }),
  statuses("state", ["open", "paid", "void"], {
    events: {
      pay: { from: "open", to: "paid", if: (order: { total: number }) => order.total > 0 },
      cancel: { from: ["open", "paid"], to: "void" },
    },
  }),
) {
  static {
    this.table = "orders";
    this.beforeSave(() => halt(false), { if: (order) => order.total > 1000 });
    this.afterPay("save");
    this.afterCancel((order, { from }) =>
      from === "paid" && console.log(`  refund ${order.total}`)
    );
    this.afterCancel("save");
    finalize(this);
  }
}

function attempt(label: string, work: () => unknown): void {
  console.log(label);
  try {
    console.log(`  ${JSON.stringify(work())}`);
  } catch (error) {
    console.log(`  ${error}`);
  }
}

const form = (text: string): Record<string, string> =>
  Object.fromEntries(new URLSearchParams(text));

const user = User.build(form("email=+Ann@Example.com&age=old&password=short"));
attempt("A form with mistakes", () => user.save() || user.errorMessages());
attempt("The form again", () => user.assign(form("age=42&password=long+enough")).save() && user);
attempt("The same address", () => User.build({ email: "ANN@example.com" }).assertValid());
attempt("A key that is no attribute", () => user.assign(form("admin=1")));

user.email = "'); DROP TABLE users;--";
attempt(
  "A new address, in a transaction that fails",
  () => transaction(() => user.save() && false),
);
user.email = "ann@example.org";
attempt("Another, saved twice in one", () => transaction(() => user.save() && user.save()));
attempt("Another change", () => user.assign({ age: 43 }).save());
attempt("What is stored", () => User.where("age > ?", 18));

const order = new Order();
attempt("Paying for nothing", () => order.pay());
attempt("Paying", () => order.assign({ total: 25 }).pay() && Order.where("state = ?", "paid"));
attempt("Cancelling", () => order.cancel() && order.canPay());
attempt("Too large an order", () => Order.build({ total: 5000 }).save());
attempt("What is stored", () => Order.where("true").map((each) => each.toArray()));
console.log(Order.stateDiagram());
