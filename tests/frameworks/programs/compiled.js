// What compilers.js compiles. It gets the library as an argument, so that either can be compiled alone.

export default async function main(library, assert, callsParentByName) {
  const { around, defineMethod, exclude, extend, include, methodMissing, mix, mixin, prepend } =
    library;
  const { attributes, callbacks, statuses, Validations } = library;
  const Counted = mixin("Counted", (Base) =>
    class extends Base {
      count = 1;
      label() {
        return `${this.count} ${super.label()}`;
      }
    });
  const Loud = mixin("Loud", (Base) =>
    class extends Base {
      // call from the constructor (or later)
      label() {
        return `${super.label()}!`;
      }
    });
  class Animal {
    label() {
      return "animal";
    }
  }
  const dog = () =>
    class Dog extends Animal {
      legs = 4;
      label() {
        return "dog";
      }
    };

  class Cat extends mix(Animal, Counted, Loud) {}
  assert.equal(new Cat().label(), "1 animal!");
  assert.equal(extend(new Animal(), Counted, Loud).label(), "1 animal!");
  assert.equal(new (prepend(dog(), Loud))().label(), "dog!");
  assert.equal(
    new (prepend(
      class {
        label() {
          return "plain";
        }
      },
      Loud,
    ))().label(),
    "plain!",
  );
  assert.throws(() => include(class {}, Counted), /never calls super/);
  for (const add of [include, prepend]) {
    if (callsParentByName) {
      assert.throws(() => add(dog(), Counted), /calls its parent by name/);
      continue;
    }
    const Dog = add(dog(), Counted, Loud);
    assert.deepEqual([new Dog().count, new Dog().legs, new Dog().label()], [
      1,
      4,
      add === include ? "dog" : "1 dog!",
    ]);
    assert.equal(new (exclude(Dog, Counted))().count, undefined);
  }

  const Finds = mixin("Finds", (Base) => class extends Base {}, {
    included: (host) => defineMethod(host, "find", () => "found", { static: true }),
    inherited() {},
  });
  class Bird extends mix(Animal, Finds) {}
  assert.equal(Bird.find(), "found");
  extend(Bird, Counted);
  methodMissing(Bird, /^fly/, () => "flown", { static: true });
  around(Bird, "label", (_bird, proceed) => `<${proceed()}>`);
  assert.deepEqual([new Bird().label(), Bird.count, Bird.flyHome()], ["<animal>", 1, "flown"]);

  const events = { send: { from: "draft", to: "sent" } };
  class Form extends mix(
    attributes({ name: "", tags: () => [] }),
    statuses("state", ["draft", "sent"], { events }),
    callbacks("save"),
    Validations,
  ) {}
  Form.validates("name", { with: async (name) => await name !== "" });
  Form.beforeValidation(async (form) => form.tags.push(await "seen"));
  Form.beforeSend(async () => await 1);
  Form.aroundSave(async (_form, proceed) => void await proceed());
  const form = new Form();
  assert.deepEqual([await form.isValidAsync(), await form.sendAsync()], [false, true]);
  assert.deepEqual([Object.keys(form.changes()), form.errors], [["tags", "state"], {
    name: ["is invalid"],
  }]);
  assert.equal(await form.runCallbacks("save", async () => await 1, { async: true }), 1);
  await assert.rejects(form.assertValidAsync(), /Name is invalid/);
}
