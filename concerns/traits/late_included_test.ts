import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import {
  aliasMethod,
  ancestors,
  before,
  defineMethod,
  extend,
  finalize,
  include,
  mix,
  mixin,
} from "@hookmix/core";
import { attributes, callbacks, classAttributes } from "@hookmix/concerns";
import { many } from "@hookmix/concerns/types";
import type { Loose } from "../../tests/helpers/loose.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

class Model extends mix(classAttributes({ perPage: 10 }), callbacks("save")) {
  static all(): string[] {
    return [];
  }
}

function late(included: (host: Loose) => unknown, options: object = {}): Loose {
  return mixin("Late", (Base) => class extends Base {}, { included, ...options });
}

function hostOf(included: (host: Loose) => unknown): Loose {
  return class Post extends mix(Model, late(included)) {
    static perPage = 100;
    static table = "posts";
    static scopes = ["own"];
    static options = { own: true };
    static columns = [];
    static label = "";
    static owner = null;
    toParam() {
      return "own";
    }
    hook() {}
  };
}

const hookAll = (host: Loose) => before(host, "all", () => {}, { static: true });
const Finding = mixin("Finding", (Base) =>
  class extends Base {
    all() {}
  });

const WARNED: [(host: Loose) => unknown, string][] = [
  [(host) => host.perPage = 25, 'overwrote its static "perPage"'],
  [(host) => host.table = "things", 'overwrote its static "table"'],
  [(host) => host.scopes = ["other"], 'overwrote its static "scopes"'],
  [(host) => host.options = { own: false }, 'overwrote its static "options"'],
  [(host) => defineMethod(host, "toParam", () => "slug"), 'replaced its method "toParam"'],
  [(host) => host.prototype.toParam = () => "slug", 'replaced its method "toParam"'],
  [hookAll, 'changed the static "all"'],
  [(host) => defineMethod(host, "all", () => [], { static: true }), 'changed the static "all"'],
  [(host) => extend(host, Finding), 'changed the static "all"'],
];

Deno.test("included warns once where running late changes a result", async () => {
  for (const [included, found] of WARNED) {
    const Post = hostOf(included);
    const warnings = await warningsOf(
      () => [new Post(), new Post(), new (class extends Post {})()],
    );
    assertEquals(warnings.length, 1, found);
    assertMatch(warnings[0]!, new RegExp(`of Late .* Post, and ${found}.*static block`));
  }
});

const SILENT: ((host: Loose) => unknown)[] = [
  (host) => host.perPage = 100,
  (host) => host.table = `app_${host.table}`,
  (host) => host.scopes = [...host.scopes, "more"],
  (host) => host.scopes.push("more"),
  (host) => host.options = { more: true, ...host.options },
  (host) => Object.assign(host, { columns: ["id"], label: "Post", owner: host, fresh: 1 }),
  (host) => defineMethod(host, "hook", () => {}),
  (host) => defineMethod(host, "find", () => {}, { static: true }),
  (host) => before(host, "toParam", () => {}),
  (host) => [aliasMethod(host, "plain", "toParam"), defineMethod(host, "toParam", () => "")],
  (host) => include(host, attributes({ id: 0 })).beforeSave(() => {}),
];

Deno.test("included does not warn where it adds to the host's value or fills a placeholder", async () => {
  for (const included of SILENT) {
    assertEquals(await warningsOf(() => new (hostOf(included))()), [], String(included));
  }
});

Deno.test("included does not warn where it runs in or before the body, or at a call of include", async () => {
  const both = late((host) => [hookAll(host), host.perPage = 25]);
  const warnings = await warningsOf(() => {
    class First extends mix(Model, both) {
      static {
        this.beforeSave(() => {});
      }
      static perPage = 100;
    }
    assertEquals([new First().perPage, First.perPage], [100, 100]);
    finalize(class extends mix(Model, both) {});
    include(hostOf(() => {}), both);
  });
  assertEquals(warnings, []);
});

Deno.test("a static that was called before finalize is warned of, and so is one before a look", async () => {
  const [Called, Unused] = [hostOf(hookAll), hostOf(hookAll)];
  Called.all();
  assertEquals((await warningsOf(() => [finalize(Called), ancestors(Unused)])).length, 2);
});

Deno.test("our statics see the class first", () => {
  const Keyed = late((host) => include(host, attributes({ id: 0 })));
  const classes = [1, 2].map(() => class extends mix(attributes({ title: "" }), Keyed) {} as Loose);
  assertEquals(classes[0].attributeNames(), ["title", "id"]);
  many(classes[1], { key: "id" });
});

Deno.test("a missing macro in a callback names the mixin, and what requiresStatic lacks", () => {
  const creating = (host: Loose) => host.beforeCreate(() => {});
  class Post extends mix(Model, late(creating, { requiresStatic: ["all", "beforeCreate"] })) {}
  assertThrows(() => new Post(), TypeError, 'Post lacks static "beforeCreate", which Late lists');
  const error = assertThrows(() => include(class extends Model {}, late(creating)), TypeError);
  assertMatch(error.message, /included of Late: host.beforeCreate is not.*"requiresStatic"/);
});
