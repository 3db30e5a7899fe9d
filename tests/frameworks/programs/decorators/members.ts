// What each decorator does to a member.

import {
  ancestors,
  before as hookBefore,
  exclude,
  extend,
  finalize,
  halt,
  mix,
  mixin,
  prepend,
  reversible,
} from "@hookmix/core";
import { after, around, before, macro, onError } from "@hookmix/core/decorators";
import { attributes, callbacks, Validations } from "@hookmix/concerns";
import { memoized, on, validates } from "@hookmix/concerns/decorators";
import { Audited, expect, log, refused } from "./shared.js";

class Window {
  set text(_text: string) {}
  open(title: string): number {
    if (!title) throw new RangeError();
    return log.push("open");
  }
  static create(): void {}
  @after(["text=", "open"])
  redraw({ method }: { method: string }): void {
    log.push(`redraw ${method}`);
  }
  @before("open", { name: "top" })
  @around("open", { unless: () => true })
  @before("open", { name: "bottom", if: () => log.push("second") })
  guard(): never {
    return void log.push("guard") as never;
  }
  @around("open")
  timed(proceed: () => number): number {
    log.push("timed");
    return proceed();
  }
  @onError("open")
  rescue(): unknown {
    return halt(-1);
  }
  @before("create")
  static count(): void {
    log.push(`count ${this.name}`);
  }
}
class Dialog extends Window {
  override redraw(): void {
    log.push("own redraw");
  }
  @before("open")
  dim(): void {
    log.push("dim");
  }
}
class Sibling extends Window {}

Dialog.create();
expect("a static hook, before any instance", `count ${Dialog.name}`);
new Dialog().open("a");
expect("a subclass that is made first", "dim guard second guard timed open own redraw");
new Sibling().open("a");
new Window().text = "a";
expect("its sibling and parent", "guard second guard timed open redraw open redraw text=");
log.unshift(new Window().open(""));
expect("an error hook", "-1 guard second guard timed");

const tag = (text: string) =>
  macro((_cls, name, where) => log.push(`${text}:${name}${where.static ? "!" : ""}`));
class Post {
  @tag("a")
  title = "";
  @tag("b")
  save(): void {}
  @tag("c")
  get size(): number {
    return 1;
  }
}
new Post(), new Post(), new (class extends Post {})();
expect("macros, once and in the order written", "a:title b:save c:size");

class Late {
  run(): void {}
  @before("run")
  first(): void {
    log.push("first");
  }
}
reversible(() => hookBefore(Late, "run", () => log.push("second")));
new Late().run();
expect("a plain hook that is added before the first instance", "first second");

class User extends mix(attributes({ age: 0 }), Validations, Audited) {
  @validates({ presence: true })
  @validates({ length: { min: 2 } })
  name = "";
  @on("beforeSave", { if: (user) => user.age === 0 })
  hashPassword(): void {
    log.push("hash");
  }
  @on("aroundSave")
  wrap(proceed: () => unknown): void {
    log.push("wrap");
    proceed();
  }
  @memoized
  get initials(): number {
    return log.push("initials");
  }
}
class Guest extends User {}
Guest.skipCallback("save", "hashPassword");
const user = new User();
log.push(user.runCallbacks("save", () => 1), new Guest().runCallbacks("save", () => 2));
expect("callbacks", "audit included hash wrap audit included wrap 1 2");
log.push(user.isValid(), user.errors.name, user.initials === user.initials);
expect("rules and memos", "initials false can't be blank,is too short (minimum is 2) true");

const Noisy = mixin("Noisy", (Base) => {
  class Noisy extends Base {
    @after("toString")
    shout(): void {
      log.push("shout");
    }
  }
  return Noisy;
});
class Quiet extends mix() {}
String(new (prepend(Quiet, Noisy))());
String(new (exclude(Quiet, Noisy))());
String(extend({}, Noisy));
expect("a mixin's decorators come and go with it", "shout shout");

@finalize
class Finalized extends mix(callbacks("save")) {
  @tag("d")
  field = 1;
}
expect("finalize", "d:field");
ancestors(Finalized);

let Misspelt: (new () => object) | undefined;
const attempts = [
  refused(() => {
    class Broken {
      save(): void {}
      @before("sav" as string)
      check(): void {}
    }
    return new (Misspelt = Broken)();
  }),
];
if (Misspelt) attempts.push(refused(() => new Misspelt!()));
log.push(attempts.every((text) => text.includes('did you mean "save"')));
log.push(
  refused(() => {
    class Bare {
      @validates({ presence: true })
      name = "";
    }
    return new Bare();
  }).includes("lacks Validations"),
);
expect("misuse, on every try", "true true");
console.log("ok");
