import assert from "node:assert/strict";
import process from "node:process";
import { after, onError } from "@hookmix/core";

let reported = [];
process.on("unhandledRejection", (error) => reported.push(error));

async function reportsOf(work) {
  reported = [];
  work();
  await new Promise((resolve) => setTimeout(resolve, 20));
  return reported;
}

const withText = (promise) => Object.assign(promise, { text: () => promise.then(String) });
const api = {
  fail: () => withText(Promise.reject("of the method")),
  pass: () => withText(Promise.resolve(1)),
};
onError(api, "fail", () => {});
after(api, "pass", () => Promise.reject("of the hook"));

assert.deepEqual(await reportsOf(() => api.fail()), ["of the method"]);
assert.deepEqual(await reportsOf(() => api.fail().text()), ["of the method"]);
assert.deepEqual(await reportsOf(() => api.fail().text().catch(() => {})), []);
// No member tells of a hook's error, so it must not be lost.
assert.deepEqual(await reportsOf(() => api.pass().text()), ["of the hook"]);
console.log("ok");
