import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  clashesOf,
  exclude,
  finalize,
  halt,
  include,
  methodMissing,
  mix,
  mixin,
  prepend,
} from "@hookmix/core";
import { callbacks } from "@hookmix/concerns";
import { readCases } from "../../tests/oracle/cases.ts";
import { callbackFor, observe, optionsFor } from "../../tests/oracle/replay.ts";
import { type Loose, loose } from "../../tests/helpers/loose.ts";

const MACROS = { before: "beforeSave", around: "aroundSave", after: "afterSave" } as const;

for (const async of [false, true]) {
  Deno.test(`${async ? "async" : "sync"} callbacks agree with the Rails oracle`, async () => {
    const cases = readCases("callbacks");
    assert(cases.length >= 400);
    for (const { classes, steps, expect } of cases) {
      class Root extends mix(callbacks("save")) {
        log: string[] = [];
        save(): unknown {
          const body = () => (this.log.push("body"), "done");
          return this.runCallbacks<unknown>(
            "save",
            async ? async () => (await null, body()) : body,
          );
        }
      }
      const made: Loose = {};
      for (const [name, parent] of Object.entries(classes)) {
        made[name] = class extends (parent ? made[parent] : Root) {};
      }
      const set = new Map<string, unknown>();
      for (const step of steps) {
        if (step.op === "skip") made[step.class].skipCallback("save", set.get(step.id));
        else {
          set.set(step.id, callbackFor(step, async));
          made[step.class][MACROS[step.kind]](set.get(step.id), optionsFor(step));
        }
      }
      for (const name of Object.keys(classes)) {
        assertEquals(await observe(new made[name](), async), expect[name], JSON.stringify(steps));
      }
    }
  });
}

Deno.test("a class runs what was set and not skipped on its line, whenever it was set", () => {
  const step = fc.record({
    op: fc.constantFrom("set", "set", "skip", "undo"),
    cls: fc.nat(4),
    pick: fc.nat(),
  });
  const parents = fc.array(fc.nat(), { minLength: 4, maxLength: 4 });
  const property = fc.property(parents, fc.array(step, { maxLength: 25 }), (picks, steps) => {
    const classes: Loose[] = [class extends mix(callbacks("save")) {}];
    for (const pick of picks) classes.push(class extends classes[pick % classes.length] {});
    const reaches = (from: Loose, cls: Loose) => cls === from || cls.prototype instanceof from;
    const changes: Loose[] = [];
    const log: number[] = [];
    for (const [id, { op, cls: at, pick }] of steps.entries()) {
      const cls = classes[at];
      const sets = changes.filter((change) => change.fn);
      if (op === "set") {
        const fn = () => log.push(id);
        changes.push({ id, cls, fn, handle: cls.beforeSave(fn) });
      } else if (op === "undo") changes.splice(pick % changes.length, 1)[0]?.handle.remove();
      else if (sets.length) {
        const set = sets[pick % sets.length];
        const skip = () => cls.skipCallback("save", set.fn);
        if (reaches(set.cls, cls)) changes.push({ cls, skips: set, handle: skip() });
        else assertThrows(skip, TypeError, "not set here or on a parent");
      }
      for (const each of classes) {
        const mine = changes.filter((change) => reaches(change.cls, each));
        const due = mine.filter((set) => set.fn && !mine.some((other) => other.skips === set));
        new each().runCallbacks("save");
        assertEquals(log.splice(0), due.map((set) => set.id));
      }
    }
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
});

Deno.test("callbacks apply however a subclass overrides the method", () => {
  class Order extends mix(callbacks("save")) {
    static {
      this.aroundSave((_order, proceed) => `<${proceed()}>`);
    }
  }
  class Gift extends Order {
    save() {
      return this.runCallbacks("save", () => "gift");
    }
  }
  assertEquals(new Gift().save(), "<gift>");
});

Deno.test("a method's name is a callback, is checked at the end, and can be skipped", () => {
  const log: string[] = [];
  class Order extends mix(callbacks("save")) {
    static {
      this.beforeSave("check");
      this.aroundSave("lock");
    }
    check(...args: unknown[]) {
      log.push(`check ${args.length}`);
    }
    lock(proceed: () => unknown) {
      return log.push("lock"), proceed();
    }
  }
  class Draft extends Order {}
  Draft.skipCallback("save", "check");
  Draft.skipCallback("save", "check");
  assertEquals([new Order().runCallbacks("save", () => 1), log.splice(0)], [1, [
    "check 0",
    "lock",
  ]]);
  new Draft().runCallbacks("save");
  assertEquals(log, ["lock"]);

  class Typo extends Order {}
  const handle = Typo.afterSave(loose("chek"));
  assertThrows(() => finalize(Typo), TypeError, '"chek", which afterSave requires');
  handle.remove();
  finalize(Typo);
  assertThrows(() => Typo.afterSave(loose("chek")), TypeError, '"chek"');
  assertEquals(new Typo().runCallbacks("save", () => 2), 2);
});

Deno.test("several declarations work together, also of one event twice", () => {
  class Order extends mix(callbacks("save", "sign_off"), callbacks("destroy", "save")) {}
  class Gift extends mix(Order, callbacks("wrap")) {}
  Order.beforeSignOff(() => halt("unsigned"));
  Gift.beforeDestroy(() => halt("kept"));
  Gift.beforeWrap(() => halt("bare"));
  const events = ["save", "sign_off", "destroy", "wrap"] as const;
  // Each declaration adds an overload, and a union of their events fits none.
  const results = events.map((event) => new Gift().runCallbacks(loose(event), () => "ran"));
  assertEquals(results, ["ran", "unsigned", "kept", "bare"]);
  assertEquals(clashesOf(Gift), []);
  assertThrows(() => new Order().runCallbacks(loose("wrap")), TypeError, 'unknown event "wrap"');
});

Deno.test("a mixin's callbacks come before the class's, and go with the mixin", () => {
  const log: string[] = [];
  const Stamped = mixin("Stamped", (Base) => class extends Base {}, {
    includes: [callbacks("save")],
    included: (host) => host.beforeSave(() => log.push("stamp")),
  });
  class Order extends mix(callbacks("save"), Stamped) {
    static {
      this.beforeSave(() => log.push("own"));
    }
  }
  new Order().runCallbacks("save");
  exclude(Order, Stamped);
  new Order().runCallbacks("save");
  assertEquals(log, ["stamp", "own", "own"]);
});

Deno.test("an event that was excluded is unknown again", () => {
  class Order extends mix(callbacks("save")) {}
  const order = new (include(Order, callbacks("ship")))();
  order.runCallbacks("ship");
  exclude(Order, callbacks("ship"));
  assertThrows(() => order.runCallbacks("ship"), TypeError, 'unknown event "ship"; use "save"');
});

Deno.test("a promise from a callback needs an async body", async () => {
  class Order extends mix(callbacks("save")) {}
  Order.beforeSave(() => Promise.resolve());
  Order.afterSave(() => Promise.reject(new RangeError("late")));
  assertThrows(() => new Order().runCallbacks("save", () => 1), TypeError, "not an async function");
  await assertRejects(() => new Order().runCallbacks("save", async () => await 1), RangeError);
});

Deno.test("misuse of callbacks is refused with the valid choices", () => {
  class Order extends mix(callbacks("save", "destroy")) {}
  class Taken {
    static beforeSave() {}
  }
  const refusals: [() => unknown, string][] = [
    [() => loose(callbacks)(), "no names"],
    [() => callbacks("save", loose(3)), "expected a name, found 3"],
    [() => callbacks("save", "save"), "twice"],
    [() => mix(Taken, callbacks("save")), 'overwrite static "beforeSave"'],
    [() => Order.skipCallback(loose("sav"), "x"), 'event "sav"; use "save", "destroy"'],
    [() => Order.skipCallback("save", () => {}), "not set here"],
    [() => Order.beforeSave(loose(undefined)), "a function or a method's name"],
    [() => Order.beforeSave(() => {}, loose({ iff: 1 })), 'unknown option "iff"'],
    [() => loose(Order.beforeSave).call(undefined, () => {}), "as a method of the class"],
    [() => mix(callbacks("save")).beforeSave(() => {}), "bare result of mix()"],
    [() => new Order().runCallbacks("save", loose(1)), "expected a function"],
  ];
  for (const [call, message] of refusals) assertThrows(call, TypeError, message);
});

Deno.test("a class that has run callbacks is as it was once they are gone", () => {
  class Order extends mix(callbacks("save")) {}
  const handle = Order.beforeSave(() => halt("halted"));
  const run = () => new Order().runCallbacks("save", () => "ran");
  assertEquals([run(), run()], ["halted", "halted"]);
  handle.remove();
  assertEquals([run(), Reflect.ownKeys(Order.prototype)], ["ran", ["constructor"]]);
});

Deno.test("a frozen class runs its own callbacks, and not only its parent's", () => {
  const log: string[] = [];
  class Order extends mix(callbacks("save")) {}
  class Gift extends Order {}
  Order.beforeSave(() => log.push("order"));
  new Order().runCallbacks("save", () => {});
  Object.freeze(Gift.prototype);
  Gift.beforeSave(() => log.push("gift"));
  new Gift().runCallbacks("save", () => {});
  new Gift().runCallbacks("save", () => {});
  assertEquals(log, ["order", "order", "gift", "order", "gift"]);
});

Deno.test("an event that a parent loses is unknown to a subclass that has run it", () => {
  class Order extends mix(callbacks("save")) {}
  const Shipped = include(Order, callbacks("ship"));
  class Gift extends Shipped {}
  Gift.beforeShip(() => halt("held"));
  const ship = () => new Gift().runCallbacks("ship", () => "sent");
  assertEquals([ship(), ship()], ["held", "held"]);
  exclude(Order, callbacks("ship"));
  assertThrows(ship, TypeError, 'unknown event "ship"');
});

Deno.test("what a class keeps to run its callbacks is no member that mixins hear of", () => {
  const log: unknown[] = [];
  class Order extends mix(callbacks("save")) {
    save() {
      this.runCallbacks("save", () => log.push("saved"));
    }
  }
  Order.beforeSave(() => log.push("before"));
  const saveTwice = () => [new Order(), new Order()].forEach((order) => order.save());
  saveTwice();
  const Listening = mixin("Listening", (Base) => class extends Base {}, {
    includes: [callbacks("ship")],
    methodAdded: (_host, name) => log.push(name),
  });
  prepend(Order, Listening);
  saveTwice();
  exclude(finalize(Order, { strict: true }), Listening);
  saveTwice();
  assertEquals(log.join(" ").replaceAll("before saved", "."), ". . save . . . .");
  assertThrows(() => new Order().runCallbacks(loose("ship"), () => {}), TypeError, "unknown event");
});

Deno.test("callbacks run in a class that has them by prepend, or that answers to any name", () => {
  class Plain {}
  const Prepended = prepend(Plain, callbacks("save"));
  class Open extends mix(callbacks("save")) {}
  methodMissing(Open, /./, () => "missing");
  for (const Order of [Prepended, Open]) {
    const run = () => new Order().runCallbacks("save", () => "ran");
    const results = [run()];
    const handle = Order.beforeSave(() => halt("halted"));
    results.push(run(), run());
    handle.remove();
    assertEquals([...results, run()], ["ran", "halted", "halted", "ran"]);
  }
});
