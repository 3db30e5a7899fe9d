import { around } from "@hookmix/core";
import { compileHooks } from "@hookmix/core/compile";

const shop = { price: () => 1 };
around(shop, "price", (_shop, proceed) => proceed() * 2);
// With a recent compatibility date, workerd allows generated code here, but not in a request.
const atStart = compileHooks();

export default {
  test() {
    console.log(shop.price(), shop.price(), atStart.active, compileHooks().active);
  },
};
