// A mixin stays as long as anyone who asked for it does.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { exclude, extend, include, mix, mixin, prepend, reversible } from "@hookmix/core";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { names, traced, tracedClass } from "../../tests/helpers/mixins.ts";

const WAYS: Record<string, (Model: Loose, M: Loose) => () => unknown> = {
  "is undone": (Model, M) => reversible(() => include(Model, M)).remove,
  "is excluded"(Model, M) {
    include(Model, M);
    return () => exclude(Model, M);
  },
};

for (const [way, add] of Object.entries(WAYS)) {
  Deno.test(`when a parent's mixin ${way}, those who asked for it keep it, and no other`, () => {
    const hosts: string[] = [];
    const M = traced("M", { included: (host: Loose) => hosts.push(host.name) });
    const Model = tracedClass("Model", mix());
    const takeOff = add(Model, M);
    const Seen = tracedClass("Seen", mix(Model, traced("A"), M, traced("B")));
    const seen = new Seen();
    const Unseen = tracedClass("Unseen", mix(Model, M, traced("B")));
    const InPlace = include(tracedClass("InPlace", Model), M);
    const object = extend(new Model(), M);
    const Other = tracedClass("Other", Model);
    takeOff();
    assertEquals(
      [seen, new Unseen(), new InPlace(), object, new Other()].map((each: Loose) =>
        each.trace().join()
      ),
      [
        "Seen,B,M,A,Model",
        "Unseen,B,M,Model",
        "InPlace,M,Model",
        "M,Model",
        "Other,Model",
      ],
    );
    assertEquals(hosts, ["Model", "Seen", "InPlace", "Unseen"]);
  });
}

Deno.test("classes that share a mix result both keep a mixin that their parent loses", () => {
  const [M, Model] = [traced("M"), tracedClass("Model", mix())];
  const Base = mix(include(Model, M), M, traced("B"));
  const classes = [tracedClass("One", Base), tracedClass("Two", Base)];
  for (const Class of classes) new Class();
  exclude(Model, M);
  assert(classes.every((Class) => new Class() instanceof M));
});

Deno.test("an included mixin stays when a prepend of it is undone", () => {
  const [M, Host] = [traced("M"), tracedClass("Host", mix())];
  const prepended = reversible(() => prepend(Host, M));
  const included = reversible(() => include(Host, M));
  prepended.remove();
  assertEquals(names(Host), ["Host", "M"]);
  included.remove();
  assertEquals(names(Host), ["Host"]);
});

Deno.test("undoing an exclude takes the mixin back from the subclass that took it over", () => {
  const [M, Model] = [traced("M"), tracedClass("Model", mix())];
  const User = include(tracedClass("User", include(Model, M)), M);
  reversible(() => exclude(Model, M)).remove();
  assertEquals(names(User), ["User", "Model", "M"]);
});

Deno.test("a subclass that was told to exclude a mixin on its parent does not take it over", () => {
  const [M, Model] = [traced("M"), tracedClass("Model", mix())];
  const User = tracedClass("User", mix(include(Model, M), M));
  assertThrows(() => exclude(User, M), TypeError, "exclude it there");
  exclude(Model, M);
  assertEquals(names(User), ["User", "Model"]);
});

Deno.test("an exclude that a subclass can't follow changes nothing", () => {
  const M = traced("M", { included: (host: Loose) => host.name === "User" && loose(null).fail });
  const Model = include(tracedClass("Model", mix()), M);
  const User = include(tracedClass("User", Model), M);
  assertThrows(() => exclude(Model, M), TypeError);
  assertEquals(names(User), ["User", "Model", "M"]);
});

Deno.test("a mixin with private state stays where it is, until the last who asked has gone", () => {
  const Counted = mixin("Counted", (Base) =>
    class extends Base {
      #count = 0;
      count() {
        return ++this.#count;
      }
    });
  class Model extends mix() {}
  class User extends Model {}
  const onModel = reversible(() => include(Model, Counted));
  const onUser = reversible(() => include(User, Counted));
  const user = loose(new User());
  user.count();
  onModel.remove();
  assertEquals(user.count(), 2);
  onUser.remove();
  assertEquals(names(User), ["User", "Model"]);
});
