import assert from "node:assert/strict";
import sinon from "sinon";
import { before, exclude, mixin, prepend } from "@hookmix/core";

class Mailer {
  send() {
    return "sent";
  }
}
const original = Mailer.prototype.send;
let hooked = 0;

sinon.stub(Mailer.prototype, "send").returns("stubbed");
const hook = before(Mailer, "send", () => void hooked++);
assert.deepEqual([new Mailer().send(), Mailer.prototype.send.callCount, hooked], ["stubbed", 1, 1]);
sinon.assert.calledOnce(Mailer.prototype.send);
hook.remove();
sinon.restore();
assert.equal(Mailer.prototype.send, original);

const Loud = mixin("Loud", (Base) =>
  class extends Base {
    send() {
      return super.send().toUpperCase();
    }
  });
prepend(Mailer, Loud);
const spy = sinon.spy(Mailer.prototype, "send");
assert.equal(new Mailer().send(), "SENT");
exclude(Mailer, Loud);
assert.deepEqual([new Mailer().send(), spy.callCount], ["sent", 2]);
spy.restore();
assert.equal(new Mailer().send(), "sent");
console.log("ok");
