// Two objects of one class, each with a mixin of its own.

import { ancestors, extend, mixin } from "@hookmix/core";

class User {}

const Moderator = mixin("Moderator", (Base) =>
  class extends Base {
    #hidden = 0;
    hide(post: string): string {
      return `hid "${post}" (${++this.#hidden} so far)`;
    }
  });

const Subscriber = mixin("Subscriber", (Base) =>
  class extends Base {
    plan = "monthly";
  });

const moderator = extend(new User(), Moderator);
const subscriber = extend(new User(), Subscriber);

console.log(moderator.hide("spam"));
console.log(`plan: ${subscriber.plan}, can hide: ${"hide" in subscriber}`);
for (const user of [moderator, subscriber]) {
  console.log(ancestors(user).map((each) => each.name).join(" < "));
}
