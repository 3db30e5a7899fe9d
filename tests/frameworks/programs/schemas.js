import assert from "node:assert/strict";
import { type } from "arktype";
import * as yup from "yup";
import { mix } from "@hookmix/core";
import { AcceptsInput, attributes } from "@hookmix/concerns";
import { custom, schema } from "@hookmix/concerns/types";

const look = type({ fonts: "string[]" });
assert.throws(() => attributes({ look }), /schema\(…\)/);
assert.throws(() => custom({ cast: look, dump: String }), /schema\(…\)/);

class User extends mix(attributes({ look: schema(look), name: "" }), AcceptsInput) {}
User.normalizes("name", yup.string().trim());
const warnings = [];
console.warn = (text) => warnings.push(text);

const user = new User().accept({ look: { fonts: [1] }, name: "Ann" }, ["look", "name"]);
assert.equal(user.isValid(), false);
assert.deepEqual(user.errorDetails.map(({ path }) => path), [["look", "fonts", 0], ["name"]]);
assert.match(warnings.join(), /"name" of User .* it is async/);
console.log("ok");
