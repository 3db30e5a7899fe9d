// A command object: declared inputs, validation, and callbacks around its one job.

import { halt, mix, mixin } from "@hookmix/core";
import { attributes, callbacks, Validations } from "@hookmix/concerns";

const Command = mixin("Command", (Base) => {
  abstract class Command extends Base {
    static {
      this.beforeRun((command) => {
        if (!command.isValid()) return halt(`refused: ${JSON.stringify(command.errors)}`);
      });
    }

    abstract perform(): string;

    run(): string {
      return this.runCallbacks("run", () => this.perform());
    }
  }
  return Command;
}, { includes: [Validations, callbacks("run")], requires: ["perform"] });

class Transfer extends mix(attributes({ to: "", amount: 0, currency: "EUR" }), Command) {
  static {
    this.validates("to", { presence: true });
    this.validates("amount", { range: { min: 1, max: 500 } });
    this.afterRun((transfer) => console.log(`audit: ${transfer.toArray().join(" ")}`));
  }

  perform(): string {
    return `sent ${this.amount} ${this.currency} to ${this.to}`;
  }
}

console.log(`inputs: ${Transfer.attributeNames().join(", ")}`);
console.log(new Transfer().assign({ to: "savings", amount: 40 }).run());
console.log(new Transfer().assign({ amount: 900 }).run());
