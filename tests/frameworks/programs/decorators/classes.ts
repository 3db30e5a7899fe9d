// No decorator is dropped where a class is replaced, binds a method, hides an attribute or has statics.

import { finalize, include, mix, mixin } from "@hookmix/core";
import { before } from "@hookmix/core/decorators";
import { attributes, callbacks, Validations } from "@hookmix/concerns";
import { memoized, on, validates } from "@hookmix/concerns/decorators";
import { Audited, expect, log, refused } from "./shared.js";

// deno-lint-ignore no-explicit-any
type Any = any;
const proxied = (cls: Any, _context?: unknown): Any => new Proxy(cls, {});
function wrapped(cls: Any, _context?: unknown): Any {
  function Wrapper(...args: unknown[]): object {
    return new cls(...args);
  }
  Wrapper.prototype = cls.prototype;
  return Wrapper;
}
const inheriting = (cls: Any): Any => Object.setPrototypeOf(wrapped(cls), cls);
const subclassed = (cls: Any): Any => class extends cls {};

for (const replace of [proxied, wrapped, inheriting, subclassed] as (typeof proxied)[]) {
  @replace
  class Account extends mix(Validations, Audited) {
    @validates({ presence: true })
    name = "";
    save(): void {
      this.runCallbacks("save", () => log.push(this.isValid()));
    }
    @before("save")
    guard(): void {
      log.push("guard");
    }
    @on("afterSave")
    mail(): void {
      log.push("mail");
    }
  }
  new Account().save();
  new Account().save();
  expect(
    `a class that is ${replace.name}`,
    Array(2).fill("guard audit included false mail").join(" "),
  );
}

@proxied
class Ticket extends mix(attributes({ seat: "" }), Validations) {}
Ticket.validates("seat", { presence: true });
class Pass extends Ticket {}
log.push(new Ticket().isValid(), new Pass().isValid());
expect("a macro that is called on a proxy", "false false");

/** Standard decorators may refuse, on each try and with the remedy, what experimental ones can do. */
function worksOrSays(remedy: string, work: () => unknown, wanted: string): void {
  const outcomes = [refused(work), refused(work)];
  if (outcomes.every((text) => text.includes(remedy))) log.length = 0;
  else expect(`${remedy}, unless ${outcomes}`, `${wanted} ${wanted}`);
}

class Bound {
  constructor() {
    this.save = this.save.bind(this);
  }
  save(): void {}
}
class Hasty extends Bound {
  @before("save")
  guard(): void {
    log.push("guard");
  }
}
worksOrSays("write @finalize", () => new Hasty().save(), "guard");
@finalize
class Settled extends Bound {
  @before("save")
  guard(): void {
    log.push("guard");
  }
}
new Settled().save();
expect("a method that a parent binds, with @finalize", "guard");

const Named = attributes({ name: "" });
class Shadowed extends mix(Named, Validations) {
  @validates({ presence: true })
  accessor name = "";
}
log.push(refused(() => new Shadowed()).includes("hides that attribute"));
expect("an accessor with an attribute's name", "true");

const Tabled = mixin("Tabled", (Base) => class extends Base {}, {
  included: (host) => log.push(Reflect.get(host, "table")),
});
class Row extends mix(Tabled) {
  static table = "rows";
  static find(): void {}
  @before("find")
  static connect(): void {
    log.push("connect");
  }
  @memoized
  static columns(): number {
    return 1;
  }
}
new Row();
Row.find();
expect("a static decorator, and a mixin that reads a static field", "rows connect");

class Job {
  static {
    include(this, Validations);
    include(this, callbacks("save"));
  }
  @on("beforeSave")
  check(): void {
    log.push("check");
  }
}
(new Job() as Any).runCallbacks("save");
expect("an event that a static block declares", "check");
console.log("ok");
