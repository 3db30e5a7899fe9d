import "zone.js/node";
import assert from "node:assert/strict";
import { after, before, halt, mix } from "@hookmix/core";
import { callbacks, memoize, Validations } from "@hookmix/concerns";

const native = async (value) => await value;
assert(!(native() instanceof Promise));

// Native promises are no longer the global kind, and zone.js's are not native.
for (const promise of [native, (value) => Promise.resolve(value)]) {
  const log = [];
  const store = { remove: async () => await log.push("removed"), load: () => promise(1) };
  before(store, "remove", () => promise(halt("denied")));
  after(store, "load", (_store, { result }) => log.push(result));
  assert.deepEqual([await store.remove(), await store.load(), log], ["denied", 1, [1]]);

  class Form extends mix(Validations, callbacks("save")) {}
  const validate = () => promise({ issues: [{ message: "no" }] });
  Form.validates("name", { schema: { "~standard": { validate } } });
  assert.equal(await new Form().isValidAsync(), false);
  assert.throws(() => new Form().isValid(), /isValidAsync/);

  Form.aroundSave((_form, proceed) => void proceed());
  Form.aroundSave(async (_form, proceed) => void await proceed());
  assert.equal(await new Form().runCallbacks("save", () => promise(2), { async: true }), 2);
  await assert.rejects(async () =>
    await new Form().runCallbacks("save", () => promise().then(() => null.fail), { async: true })
  );

  let runs = 0;
  const api = { load: () => promise().then(() => runs++ || null.fail) };
  memoize(api, "load");
  await assert.rejects(async () => await api.load());
  assert.deepEqual([await api.load(), await api.load()], [1, 1]);
}
console.log("ok");
