// Law 5: a mixin's class acts as the same class would as a superclass, whatever is done with the host first.

import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import {
  after,
  ancestors,
  around,
  before,
  defineMethod,
  exclude,
  finalize,
  halt,
  include,
  mix,
  mixin,
  onFinalize,
  requireMembers,
} from "@hookmix/core";
import {
  attributes,
  callbacks,
  classAttributes,
  memoize,
  PluginRegistry,
  Serializable,
  Validations,
} from "@hookmix/concerns";
import type { Loose } from "../../tests/helpers/loose.ts";

/** What a class body can do. `id` tells one call from all others, and `log` is the program's. */
const MACROS: Record<string, (cls: Loose, id: string, log: string[]) => unknown> = {
  assign: (cls, id) => cls.perPage = id,
  extendText: (cls, id) => cls.perPage += id,
  extendList: (cls, id) => cls.scopes = [...cls.scopes, id],
  push: (cls, id) => cls.scopes.push(id),
  field: (cls, id) => Object.defineProperty(cls, "tags", field([id])),
  validates: (cls, id) => cls.validates("title", { presence: true, message: id }),
  validate: (cls, id) => cls.validate((record: Loose) => record.addError("base", id)),
  normalizes: (cls, id) => cls.normalizes("body", (text: string) => text + id),
  serializes: (cls) => cls.serializes({ except: ["body"] }),
  before: (cls, id, log) => cls.beforeSave(() => log.push(id), { name: "skippable" }),
  first: (cls, id, log) => cls.beforeSave(() => log.push(id), { prepend: true }),
  byName: (cls) => cls.beforeSave("work"),
  around: (cls, id) => cls.aroundSave((_: Loose, go: Loose) => `${id}(${go()})`),
  after: (cls, id, log) => cls.afterSave(() => log.push(id)),
  halting: (cls, id) => cls.beforeSave(() => halt(id), { unless: (post: Loose) => post.title }),
  validation: (cls, id, log) => cls.beforeValidation(() => log.push(id)),
  skip: (cls) => cls.skipCallback("save", "skippable"),
  removed: (cls, id, log) => cls.beforeSave(() => log.push(id)).remove(),
  hook: (cls, id, log) => before(cls, "work", () => log.push(id)),
  setterHook: (cls, id, log) => after(cls, "body=", () => log.push(id)),
  staticHook: (cls, id) => around(cls, "all", (_, go: Loose) => [id, ...go()], { static: true }),
  memoize: (cls) => memoize(cls, "count" as never),
  define: (cls, id) => defineMethod(cls, "label", () => id),
  defineStatic: (cls, id) => defineMethod(cls, "all", () => [id], { static: true }),
  requires: (cls) => requireMembers(cls, "extra", { by: "a macro" }),
  check: (cls, id, log) => onFinalize(cls, (each: Loose) => each.name === "Post" && log.push(id)),
};

function field(value: unknown): PropertyDescriptor {
  return { value, writable: true, enumerable: true, configurable: true };
}

const FIRST_USES: Record<string, (Post: Loose) => unknown> = {
  nothing: () => {},
  new: (Post) => new Post(),
  staticCall: (Post) => Post.all(),
  setting: (Post) => Post.scopes,
  subclass: (Post) => new (class extends Post {})(),
  ancestors: (Post) => ancestors(Post),
  finalize: (Post) => finalize(Post),
};

const body = fc.record({
  macros: fc.array(fc.constantFrom(...Object.keys(MACROS)), { maxLength: 5 }),
  overrides: fc.boolean(),
});
type Body = typeof body extends fc.Arbitrary<infer Value> ? Value : never;

function classOf(name: string, { macros, overrides }: Body, Base: Loose, log: string[]): Loose {
  const cls = class extends Base {
    work(): string[] {
      return [name, ...super.work()];
    }
    label(): string {
      return `${name} over ${super.label()}`;
    }
    static {
      if (!overrides) ["work", "label"].forEach((key) => delete this.prototype[key]);
      macros.forEach((macro, at) => MACROS[macro]!(this, `${name}.${at}`, log));
    }
  };
  return Object.defineProperty(cls, "name", { value: name });
}

function createModel(log: string[]): Loose {
  let counter = 0;
  return class Model extends mix(
    attributes({ title: "", body: "" }),
    classAttributes({ perPage: "10", scopes: (): string[] => [], tags: (): string[] => [] }),
    Validations,
    Serializable,
    callbacks("save"),
  ) {
    static {
      this.beforeSave(() => log.push("model"), { name: "skippable" });
    }
    static all(): string[] {
      return ["all"];
    }
    work(): string[] {
      log.push("work");
      return [];
    }
    label(): string {
      return "model";
    }
    count(): number {
      return counter++;
    }
  };
}

function attempt(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    return String(error);
  }
}

function observe(cls: Loose, log: string[]): unknown[] {
  const statics = [cls.perPage, [...cls.scopes], [...cls.tags], cls.all()];
  const results = attempt(() => {
    const record = cls.build({ body: "text" });
    const saves = [record.runCallbacks("save", () => "row")];
    record.isValid();
    record.title = "Title";
    saves.push(record.runCallbacks("save", () => "row"));
    const isMemoized = record.count() === record.count();
    return [saves, record.errors, record.toJSON(), record.work(), record.label(), isMemoized];
  });
  return [statics, results, log.splice(0)];
}

/** The ways to put the classes of `bodies` between a model and a host. The first is the reference. */
const WAYS: Record<string, (Model: Loose, mixins: Loose[], factories: Loose[]) => Loose> = {
  superclasses: (Model, _, factories) => factories.reduce((Base, each) => each(Base), Model),
  mix: (Model, mixins) => mix(Model, ...mixins as []),
  calls: (Model, mixins) => mixins.reduce((Base, each) => each(Base), Model),
  include: (Model, mixins) => include(class extends Model {}, ...mixins),
  plugin(Model, includes) {
    class Holder extends Model {}
    new PluginRegistry(Holder).load({ name: "plugin", includes });
    return Holder;
  },
  again(Model, includes) {
    class Holder extends Model {}
    const plugins = new PluginRegistry(Holder);
    plugins.load({ name: "plugin", includes });
    plugins.unload("plugin");
    return include(Holder, ...includes);
  },
};

function define(bodies: Body[], log: string[]) {
  const factories = bodies.map((each, at) => (Base: Loose) => classOf(`M${at}`, each, Base, log));
  return { factories, mixins: factories.map((each, at) => mixin(`M${at}`, each)) };
}

function run(way: string, bodies: Body[], host: Body, late: Body, use: string): unknown[] {
  const log: string[] = [];
  const Model = createModel(log);
  const { mixins, factories } = define(bodies, log);
  const Post = classOf("Post", host, WAYS[way]!(Model, mixins, factories), log);
  class Sibling extends Model {}
  // The model goes on after the host is defined, and before it is used.
  late.macros.forEach((macro, at) => MACROS[macro]!(Model, `late.${at}`, log));
  attempt(() => FIRST_USES[use]!(Post));
  return [Post, class Draft extends Post {}, Sibling].map((cls) => observe(cls, log));
}

const bodies = fc.array(body, { minLength: 1, maxLength: 3 });

Deno.test("class bodies give the same results as mixins and as superclasses, after any first use", () => {
  const way = fc.constantFrom(...Object.keys(WAYS).slice(1));
  const property = fc.property(bodies, body, body, way, (list, host, late, way) => {
    for (const use of Object.keys(FIRST_USES)) {
      assertEquals(
        run(way, list, host, late, use),
        run("superclasses", list, host, late, use),
        use,
      );
    }
  });
  fc.assert(property, { seed: 33, numRuns: 120 });
});

Deno.test("an excluded mixin leaves what the other bodies would have made without it", () => {
  // Text can't be taken apart again. That case warns, and has a test of its own.
  const separable = bodies.filter((list) =>
    list.every((each) => !each.macros.includes("extendText"))
  );
  const property = fc.property(separable, fc.nat(), fc.boolean(), (list, pick, isSeen) => {
    function program(isFresh: boolean): unknown[] {
      const log: string[] = [];
      const { mixins } = define(list, log);
      const gone = mixins[pick % mixins.length]!;
      const given = mixins.filter((each) => !isFresh || each !== gone);
      const Post: Loose = class extends mix(createModel(log), ...given as []) {};
      if (isSeen) observe(Post, log);
      if (!isFresh) exclude(Post, gone);
      return observe(Post, log);
    }
    assertEquals(program(false), program(true));
  });
  fc.assert(property, { seed: 33, numRuns: 200 });
});
