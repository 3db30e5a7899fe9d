// A mixin that is switched on and off while an instance lives.

import { type Constructor, exclude, mixin, prepend } from "@hookmix/core";
import { explain } from "@hookmix/core/inspect";

class Shop {
  price(): number {
    return 100;
  }
}

const Sale = mixin("Sale", (Base: Constructor<{ price(): number }>) =>
  class extends Base {
    override price(): number {
      return super.price() * 0.8;
    }
  });

const shop = new Shop();
console.log(`before the sale: ${shop.price()}`);

prepend(Shop, Sale);
console.log(`during the sale: ${shop.price()}`);
console.log(explain(Shop, "price"));

exclude(Shop, Sale);
console.log(`after the sale: ${shop.price()}`);
