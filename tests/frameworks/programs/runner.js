// Runs under Jest, whose tests have a realm of their own, and under Vitest.

import { readFile } from "node:fs/promises";
import { statSync } from "node:fs";
import { before, mix, mixin } from "@hookmix/core";
import { attributes, memoize, Validations } from "@hookmix/concerns";

const mocks = import.meta.jest ?? vi;
const Tagged = mixin("Tagged", (Base) => class extends Base {});
class User extends mix(attributes({ name: "", born: null }), Tagged, Validations) {}

test("matchers see mixins and values", () => {
  expect(new User()).toBeInstanceOf(Tagged);
  expect({}).not.toBeInstanceOf(Tagged);
  expect(User.build({ name: "Ann" })).toStrictEqual(User.build({ name: "Ann" }));
  const saved = User.build({ name: "Ann" });
  saved.commitChanges();
  expect(saved).toStrictEqual(User.hydrate(saved.toObject()));
  expect(User.build({ name: "Ann" })).not.toEqual(User.build({ name: "Bo" }));
});

test("Node's promises and dates are recognized", async () => {
  let file = "missing";
  const store = { read: () => readFile(file) };
  memoize(store, "read");
  await expect(store.read()).rejects.toThrow("ENOENT");
  file = "package.json";
  await store.read();

  User.validates("born", { range: { min: new Date(0) } });
  expect(User.build({ born: statSync(".").mtime }).isValid()).toBe(true);
});

test("a mock beneath a hook counts its calls", () => {
  const mailer = { send: mocks.fn(() => "sent") };
  before(mailer, "send", () => {});
  mailer.send.mockReturnValueOnce("mocked");
  expect([mailer.send(1), mailer.send(2)]).toEqual(["mocked", "sent"]);
  expect(mailer.send).toHaveBeenCalledTimes(2);
  mailer.send.mockClear();
  expect(mailer.send).not.toHaveBeenCalled();
});

test("an async hook works over a mock in the parent, and under a spy", async () => {
  class Store {
    async load() {
      return await "real";
    }
  }
  class Guarded extends Store {}
  const guard = mocks.fn(async () => {});
  before(Guarded, "load", guard);
  mocks.spyOn(Store.prototype, "load").mockResolvedValue("mock");
  const spy = mocks.spyOn(Guarded.prototype, "load");
  expect(await new Guarded().load()).toBe("mock");
  expect([guard.mock.calls.length, spy.mock.calls.length]).toEqual([1, 1]);
  mocks.restoreAllMocks();
  expect(await new Guarded().load()).toBe("real");
  expect(guard).toHaveBeenCalledTimes(2);
});
