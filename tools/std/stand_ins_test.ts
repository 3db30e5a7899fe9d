import { rejects, throws } from "node:assert";
import * as std from "./assert.ts";
import { assertSpyCalls, spy } from "./mock.ts";

const boom = () => {
  throw new RangeError("boom");
};
const later = () => Promise.reject(new RangeError("boom"));

Deno.test("each stand-in assertion can fail", async () => {
  throws(() => std.assert(0));
  throws(() => std.assertEquals([{ a: 1 }], [{ a: 2 }]));
  throws(() => std.assertEquals<unknown>(1, "1", "with a message"));
  throws(() => std.assertEquals([new Error("same")], [new Error("same")]));
  throws(() => std.assertStrictEquals({}, {}));
  throws(() => std.assertStringIncludes("abc", "x"));
  throws(() => std.assertMatch("abc", /x/));
  throws(() => std.assertThrows(() => {}));
  throws(() => std.assertThrows(boom, TypeError));
  throws(() => std.assertThrows(boom, RangeError, "other"));
  throws(() => assertSpyCalls(spy(), 1));
  await rejects(std.assertRejects(() => Promise.resolve()));
  await rejects(std.assertRejects(boom));
  await rejects(std.assertRejects(later, TypeError));
  await rejects(std.assertRejects(later, RangeError, "other"));
});

Deno.test("the throwing stand-ins return what was thrown", async () => {
  std.assertEquals(std.assertThrows(boom, RangeError, "boom").message, "boom");
  std.assertEquals((await std.assertRejects(later, RangeError)).message, "boom");
});
