// A logging concern. Each class says which field tells its instances apart, and how much to log.

import { mix } from "@hookmix/core";
import { classAttributes, concern } from "@hookmix/concerns";

const Logged = concern("Logged", (Base, field: string) =>
  class extends Base {
    log(message: string): void {
      if (this.quiet) return;
      console.log(`${this.constructor.name} ${field}=${Reflect.get(this, field)}: ${message}`);
    }
  }, { includes: [classAttributes({ quiet: false })] });

class Order extends mix(Logged("number")) {
  number = 1042;
}

class TestOrder extends Order {
  static {
    this.quiet = true;
  }
}

class Account extends mix(Logged) {
  mail = "shop@example.com";
  static {
    this.logged("mail");
  }
}

new Order().log("paid");
new TestOrder().log("paid");
new Account().log("signed in");
