// An edge function with a concern, a validation and a form. `deno task bundle examples/edge` writes ./@hookmix.

import { mix } from "./@hookmix/core/mod.js";
import { AcceptsInput, attributes, callbacks, concern } from "./@hookmix/concerns/mod.js";
import { integer, text } from "./@hookmix/concerns/types/mod.js";

const Greeted = concern("Greeted", (Base, /** @type {string} */ greeting) =>
  class extends Base {
    greeting = "";
    static {
      this.afterSave((record) => record.greeting = greeting);
    }
  }, { includes: [callbacks("save")] });

const Fields = attributes({ name: text(), age: integer() });
class Signup extends mix(Fields, AcceptsInput, Greeted("Welcome")) {
  static {
    this.validates("name", { presence: true });
  }
}

export default {
  /** @param {Request} request */
  async fetch(request) {
    const signup = new Signup().accept(await request.formData(), ["name", "age"]);
    if (!signup.isValid()) return Response.json(signup.errorMessages(), { status: 422 });
    signup.runCallbacks("save", () => {});
    return Response.json({ text: `${signup.greeting}, ${signup.name}`, age: signup.age });
  },
};
