import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import {
  before,
  callOn,
  clashesOf,
  defineMethod,
  exclude,
  extend,
  finalize,
  functionsOf,
  include,
  membersOf,
  methodMissing,
  mix,
  mixin,
  onFinalize,
  ownersOf,
  partOf,
  prepend,
  requireMembers,
  reversible,
} from "@hookmix/core";
import { explain } from "@hookmix/core/inspect";
import {
  attributes,
  callbacks,
  classAttributes,
  concern,
  memoize,
  PluginRegistry,
  Validations,
} from "@hookmix/concerns";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

const Settings = classAttributes({ perPage: 10, scopes: (): string[] => [] });
const Parts = [attributes({ title: "" }), Validations, callbacks("save"), Settings] as const;
const Discard = concern("Discard", (Base, column: string) =>
  class extends Base {
    static {
      this.perPage = 25;
      this.scopes = [...this.scopes, `${column} is null`];
      this.validates("title", { presence: true });
      this.beforeSave((record) => record.#check());
    }
    #checks = 0;
    #check(): void {
      this.#checks++;
    }
    get checks(): number {
      return this.#checks;
    }
  }, { includes: Parts });

/** A mixin whose static block is `block`. */
function withBlock(block: (cls: Loose) => unknown, options: Loose = { includes: Parts }): Loose {
  return mixin("Block", (Base) =>
    class extends Base {
      static {
        block(this);
      }
      own(): string {
        return "own";
      }
    }, options);
}

function stateOf(cls: Loose, record = new cls()): unknown[] {
  record.runCallbacks("save");
  return [cls.perPage, cls.scopes, record.isValid(), record.checks];
}

Deno.test("the host's own field wins over the mixin's assignment, before and after its first use", () => {
  class Post extends mix(Discard("deletedAt")) {
    static override perPage = 100;
  }
  assertEquals(Post.perPage, 100);
  assertEquals(stateOf(Post), [100, ["deletedAt is null"], false, 1]);
});

for (const add of [include, prepend]) {
  Deno.test(`what ${add.name} brings goes with exclude, and comes back`, () => {
    class Post extends mix(...Parts) {}
    const Use = Discard("deletedAt");
    add(Post, Use);
    const post = new Post();
    assertEquals(stateOf(Post, post), [25, ["deletedAt is null"], false, 1]);
    exclude(Post, Use);
    assertEquals(stateOf(Post, post), [10, [], true, undefined]);
    add(Post, Use);
    assertEquals(stateOf(Post, post), [25, ["deletedAt is null"], false, 2]);
  });
}

Deno.test("a prepended concern repeats its dependencies, and hides none of the host's overrides", () => {
  class Post extends mix(...Parts) {
    override isValid(): boolean {
      return true;
    }
  }
  prepend(Post, Discard("deletedAt"));
  assertEquals(stateOf(Post), [25, ["deletedAt is null"], true, 1]);
});

Deno.test("a mix result runs the macros of its mixins without a class on it", () => {
  assertEquals(stateOf(mix(Discard("a"))), [25, ["a is null"], false, 1]);
});

Deno.test("a list that a class has added to follows the mixins that come and go beneath it", () => {
  const ways = [
    (cls: Loose) => cls.scopes = [...cls.scopes, "own"],
    (cls: Loose) => cls.scopes.push("own"),
  ];
  for (const addOwn of ways) {
    class Post extends mix(...Parts) {}
    class Draft extends Post {}
    for (const cls of [Post, Post, Draft]) addOwn(cls);
    const Use = Discard("a");
    include(Post, Use);
    assertEquals(Draft.scopes, ["a is null", "own", "own", "own"]);
    addOwn(Post);
    exclude(Post, Use);
    assertEquals(Post.scopes, ["own", "own", "own"]);
  }
});

Deno.test("a list that the class has replaced wins, and a later mixin's items are warned of", async () => {
  class Post extends mix(...Parts) {
    static override scopes = ["own"];
  }
  include(Post, Discard("a"));
  const warnings = await warningsOf(() =>
    assertEquals([Post.scopes, Post.scopes], [["own"], ["own"]])
  );
  assertEquals(warnings.length, 1);
  assertMatch(warnings[0]!, /Discard.* adds to "scopes" is ignored in Post/);
});

Deno.test("a prepended mixin adds to the host's setting, until the host assigns it again", () => {
  class Post extends mix(...Parts) {
    static override scopes = ["own"];
  }
  prepend(Post, Discard("deletedAt"));
  assertEquals(Post.scopes, ["own", "deletedAt is null"]);
  Post.scopes = [];
  assertEquals(Post.scopes, []);
});

Deno.test("a plugin that goes takes its items out of the list that a later one has added to", () => {
  const scoped = (column: string) =>
    mixin("Scoped", (Base) =>
      class extends Base {
        static {
          this.scopes = [...this.scopes, `${column} is null`];
        }
      }, { includes: [Settings] });
  class Post extends mix(...Parts) {}
  const plugins = new PluginRegistry(Post);
  plugins.load(...["a", "b"].map((name) => ({ name, includes: [scoped(name)] })));
  plugins.replace("a", { name: "a", includes: [scoped("c")] });
  assertEquals(Post.scopes, ["c is null", "b is null"]);
  plugins.unload("a");
  assertEquals(Post.scopes, ["b is null"]);
});

Deno.test("an object's keys are moved too, and any other computed value is warned of", async () => {
  const Base = classAttributes({ size: 1, options: () => ({}) });
  const [A, B] = ["a", "b"].map((key) =>
    withBlock((cls) => {
      cls.size *= 2;
      cls.options = { ...cls.options, [key]: true };
    }, { includes: [Base] })
  );
  const Post: Loose = class extends mix(A, B) {};
  exclude(Post, A);
  assertEquals(Post.options, { b: true });
  const warnings = await warningsOf(() => [Post.size, Post.size]);
  assertEquals(warnings.length, 1);
  assertMatch(warnings[0]!, /Block has computed "size".*assign the setting on the host/);
});

Deno.test("a mixin's static field sets a class attribute, also when it is prepended", () => {
  const Tagged = mixin("Tagged", (Base) =>
    class extends Base {
      static override scopes = [...super.scopes, "tagged"];
    }, { includes: [Settings] });
  for (const add of [include, prepend]) {
    const Post = add(class extends mix(Settings) {}, Tagged);
    class Draft extends Post {}
    Draft.scopes.push("draft");
    assertEquals([Post.scopes, Draft.scopes], [["tagged"], ["tagged", "draft"]]);
    assertEquals(exclude(Post, Tagged).scopes, []);
  }
});

Deno.test("a block comes after the included of its dependency, and can skip its callback", () => {
  const log: string[] = [];
  const Older = mixin("Older", (Base) => class extends Base {}, {
    includes: [callbacks("save")],
    included(host) {
      for (const name of ["kept", "skipped"]) host.beforeSave(() => log.push(name), { name });
    },
  });
  const Newer = withBlock((cls) => {
    cls.beforeSave(() => log.push("newer"));
    cls.skipCallback("save", "skipped");
  }, { includes: [Older] });
  loose(new (class extends mix(Newer) {})()).runCallbacks("save");
  assertEquals(log, ["kept", "newer"]);
});

Deno.test("a handle from the block removes the callback from a host that has it", () => {
  const handles: Loose[] = [];
  let count = 0;
  const Post: Loose = class
    extends mix(withBlock((cls) => handles.push(cls.afterSave(() => count++)))) {};
  new Post().runCallbacks("save");
  handles[0].remove();
  new Post().runCallbacks("save");
  assertEquals(count, 1);
});

Deno.test("a block's hook on an inherited method is no member of the mixin, and explain shows it", () => {
  const Hooking = withBlock((cls) => before(cls, "save", function audit() {}), {});
  class Model {
    save() {}
  }
  class Post extends mix(Model, Hooking) {}
  assertEquals([ownersOf(Post, "save"), clashesOf(Post)], [[Model], []]);
  assertEquals(explain(Post, "save"), "Post#save\n  before audit\n  Model");
});

Deno.test("a block's hook goes with the inherited method that it is on", () => {
  const Owning = withBlock(() => {}, {});
  const Hooking = mixin("Hooking", (Base) =>
    class extends Base {
      static {
        before(this, loose("own"), () => {});
      }
    });
  class Post extends mix(Owning, Hooking) {}
  exclude(Post, Owning);
  assert(!("own" in new Post()));
});

Deno.test("extend takes a block that is about instance members, and refuses one about the class", () => {
  class Post extends mix(...Parts) {}
  const forClasses: ((cls: Loose) => unknown)[] = [
    (cls) => cls.validates("title", { presence: true }),
    (cls) => cls.beforeSave(() => {}),
    (cls) => cls.perPage = 1,
    (cls) => onFinalize(cls, () => {}),
  ];
  for (const block of forClasses) {
    for (const target of [new Post(), {}, class {}]) {
      assertThrows(() => extend(target, withBlock(block)), TypeError, "with mix or include");
      assert(!("own" in target));
    }
  }
  let calls = 0;
  const Counting = withBlock((cls) => before(cls, "own", () => calls++), {});
  loose(extend({}, Counting)).own();
  loose(extend(class {}, Counting)).own();
  assertEquals(calls, 2);
  const Demanding = withBlock((cls) => requireMembers(cls, "save"), {});
  assertThrows(() => extend({}, Demanding), TypeError, '"save", which Block requires');
});

Deno.test("what can't work in a block is refused with the remedy", () => {
  let kept: Loose;
  const Labelled = concern("Labelled", (Base) => class extends Base {});
  const refusals: [(cls: Loose) => unknown, string][] = [
    [(cls) => include(cls, Validations), 'in "includes"'],
    [(cls) => cls.labelled(), 'in "includes"'],
    [(cls) => methodMissing(cls, /x/, () => {}), 'in "included"'],
    [(cls) => cls.beforeCreate(() => {}), "Cannot apply Block: cls.beforeCreate is not a function"],
    [(cls) => cls.beforeSave(() => {}, { stag: 1 }), 'unknown option "stag"'],
    [(cls) => cls.skipCallback("sav", "x"), 'unknown event "sav"'],
    [
      (cls) => cls.validates("titel", { presence: true }),
      '"titel" of the class of Block: unknown attribute',
    ],
    [
      (cls) => before(cls, "publish", () => {}),
      'earlier in mix or in "includes", or use "included"',
    ],
    [(cls) => (class extends Object.getPrototypeOf(cls) {}).afterSave(() => {}), "does not return"],
  ];
  for (const [block, message] of refusals) {
    assertThrows(
      () => mix(withBlock(block, { includes: [...Parts, Labelled] })),
      TypeError,
      message,
    );
  }
  mix(withBlock((cls) => kept = cls));
  assertThrows(() => kept.beforeSave(() => {}), TypeError, "whose body has ended");
});

Deno.test("a model that is defined inside a factory is a class of its own", () => {
  let Line: Loose;
  mix(withBlock(() => {
    Line = class extends mix(...Parts) {
      static {
        this.beforeSave((line) => line.title = "saved");
      }
    };
  }, {}));
  const line = new Line();
  line.runCallbacks("save");
  assertEquals(line.title, "saved");
});

Deno.test("looking at a mixin neither fails nor changes a class, whatever its block needs of a base", () => {
  const log: string[] = [];
  class Model extends mix(...Parts) {
    save() {}
  }
  const Needy = withBlock((cls) => {
    Model.afterSave(() => log.push("callback"));
    before(Model, "save", () => log.push("hook"));
    cls.scopes = [...cls.scopes, `${cls.table.name}`];
    cls.normalizes("title", String);
    cls.skipCallback("save", "audit");
    before(cls, ["save", "title="], () => {});
    memoize(cls, "save");
    defineMethod(cls, "made", () => "made");
  }, { includes: [callbacks("save")] });
  assertEquals(membersOf(Needy), ["own", "made"]);
  assertEquals([loose(callOn)({}, Needy, "own"), loose(functionsOf(Needy)).made()], [
    "own",
    "made",
  ]);
  assertEquals(membersOf(partOf(Needy, { only: loose(["made"]) })), ["made"]);
  new Model().save();
  new Model().runCallbacks("save");
  assertEquals(log, []);
});

Deno.test("a part of a mixin keeps the hooks and macros of its block", () => {
  const log: string[] = [];
  const Whole = withBlock((cls) => {
    before(cls, "isValid", () => log.push("hook"));
    cls.validates("title", { presence: true });
  });
  const Post: Loose = class extends mix(partOf(Whole, { except: loose(["own"]) })) {};
  assertEquals([new Post().isValid(), log], [false, ["hook"]]);
});

Deno.test("what a factory does to others goes with its plugin, and is done again when that returns", () => {
  const registered = new Set<object>();
  const Registering = withBlock((cls) =>
    reversible((onUndo) => {
      registered.add(cls);
      onUndo(() => registered.delete(cls));
    })
  );
  const plugins = new PluginRegistry(finalize(class extends mix() {}));
  for (let round = 0; round < 2; round++) {
    plugins.load({ name: "a", includes: [Registering] });
    assertEquals(registered.size, 1);
    plugins.unload("a");
    assertEquals(registered.size, 0);
  }
});

Deno.test("the macros of a mixin that another applies in its factory reach the host once", () => {
  const log: string[] = [];
  const saving = (name: string, apply: (Base: Loose) => Loose): Loose =>
    mixin(name, (Base: Loose) =>
      class extends apply(Base) {
        static {
          loose(this).beforeSave(() => log.push(name));
        }
      });
  const Inner = saving("Inner", callbacks("save"));
  const Outer = saving("Outer", Inner);
  for (const Host of [class extends mix(Outer, Inner) {}, include(class extends mix() {}, Outer)]) {
    loose(new Host()).runCallbacks("save", () => {});
    assertEquals(log.splice(0), ["Inner", "Outer"]);
  }
});
