import assert from "node:assert/strict";
import { Server } from "node:http";
import { Readable } from "node:stream";
import { include, mix, mixin, prepend } from "@hookmix/core";

const Counted = mixin("Counted", (Base) =>
  class extends Base {
    count = 0;
  });
for (const cls of [Server, Readable, RangeError]) {
  for (const add of [include, prepend]) {
    assert.throws(() => add(cls, Counted), /calls its parent by name/);
  }
  assert.equal(new (class extends mix(cls, Counted) {})().count, 0);
  assert.equal(new (include(class extends cls {}, Counted))().count, 0);
}
console.log("ok");
