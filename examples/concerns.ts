// Six concerns of the kind that a Rails application has, over a small base model.

import { halt, mix, type Mixed, mixin } from "@hookmix/core";
import { attributes, callbacks, classAttributes, concern, Validations } from "@hookmix/concerns";
import { date, integer, text } from "@hookmix/concerns/types";

type Row = Record<string, unknown>;
const tables = new Map<string, Row[]>();

class Model extends mix(
  attributes({ id: integer() }),
  classAttributes({ scopes: (): ((row: Row) => boolean)[] => [] }),
  callbacks("save", "create", "update"),
  Validations,
) {
  static get rows(): Row[] {
    if (!tables.has(this.name)) tables.set(this.name, []);
    return tables.get(this.name) ?? [];
  }

  static all<Class extends typeof Model>(this: Class): InstanceType<Class>[] {
    const found = this.rows.filter((row) => this.scopes.every((scope) => scope(row)));
    return found.map((row) => this.hydrate(row));
  }

  declare ["constructor"]: typeof Model;

  save(): boolean {
    const event = this.id === null ? "create" : "update";
    return this.isValid() && this.runCallbacks(["save", event], () => {
      const { rows } = this.constructor;
      this.id ??= rows.length + 1;
      rows[this.id - 1] = this.toObject();
      this.commitChanges();
      return true;
    });
  }
}

// Soft delete, with a default scope.
const HasDeletedAt = attributes({ deletedAt: date() });
const SoftDelete = mixin(
  "SoftDelete",
  (Base: Mixed<[typeof Model, typeof HasDeletedAt]>) =>
    class extends Base {
      static {
        this.scopes = [...this.scopes, (row) => row.deletedAt === null];
      }
      discard(): boolean {
        this.deletedAt = new Date();
        return this.save();
      }
    },
  { includes: [HasDeletedAt], requires: ["save"], requiresStatic: ["scopes"] },
);

// A slug, made from the attribute that the host names.
const Sluggable = concern("Sluggable", (Base, source: string) =>
  class extends Base {
    static {
      this.validates(source, { presence: true });
      this.beforeSave((record) => {
        record.slug ??= String(Reflect.get(record, source)).toLowerCase().replaceAll(" ", "-");
      });
    }
    toParam(): string | null {
      return this.slug;
    }
  }, { includes: [attributes({ slug: text() }), Validations, callbacks("save")] });

const Timestamps = mixin("Timestamps", (Base) =>
  class extends Base {
    static {
      this.beforeSave((record) => record.updatedAt = new Date());
      this.beforeCreate((record) => record.createdAt = record.updatedAt);
    }
  }, {
  includes: [attributes({ createdAt: date(), updatedAt: date() }), callbacks("save", "create")],
});

// TypeScript types `{ [name]: value }` as having every key. The first signature says that it has one.
function named<Name extends string, Value>(name: Name, value: Value): Record<Name, Value>;
function named(name: string, value: unknown): object {
  return { [name]: value };
}

// A token. Its attribute is an argument, so this is a generic function. A class can't extend
// a type with unknown keys, so `Base` is annotated without the attribute.
const Creates = callbacks("create");
function Token<Name extends string>(name: Name) {
  return mixin(`Token(${name})`, (Base: Mixed<[typeof Creates]>) =>
    class extends Base {
      static {
        this.beforeCreate((record) => Reflect.set(record, name, crypto.randomUUID()));
      }
    }, { includes: [attributes(named(name, text())), Creates] });
}

// A position in a list, with a setting that the host may override.
const Listing = [attributes({ position: 0 }), classAttributes({ maxItems: 100 })] as const;
const Positioned = mixin(
  "Positioned",
  (Base: Mixed<[typeof Model, ...typeof Listing]>) =>
    class extends Base {
      static {
        this.beforeCreate((record) => record.#append());
      }
      #append(): unknown {
        this.position = this.constructor.all().length + 1;
        return this.position > this.maxItems && halt(false);
      }
    },
  { includes: Listing, requiresStatic: ["all", "beforeCreate"] },
);

// After-commit: an event that waits for the end of the transaction.
const uncommitted: (() => void)[] = [];
const AfterCommit = mixin("AfterCommit", (Base) =>
  class extends Base {
    static {
      this.afterSave((record) => uncommitted.push(() => record.runCallbacks("commit")));
    }
  }, { includes: [callbacks("save", "commit")] });

function transaction(work: () => void): void {
  try {
    work();
    for (const commit of uncommitted) commit();
  } finally {
    uncommitted.length = 0;
  }
}

class Post extends mix(
  Model,
  attributes({ title: "" }),
  SoftDelete,
  Sluggable("title"),
  Timestamps,
  Token("shareToken"),
  Positioned,
  AfterCommit,
) {
  static override maxItems = 2;
  static {
    this.afterCommit((post) => console.log(`committed ${post.toParam()}`));
  }
  override toParam(): string {
    return `${this.id}-${super.toParam()}`;
  }
}

const posts = ["First post", "Second post", "Third post", ""].map((title) => Post.build({ title }));
transaction(() => console.log(posts.map((post) => post.save())));
transaction(() => posts[0]?.discard());
for (const post of Post.all()) {
  console.log(post.slug, post.position, post.shareToken?.length, post.createdAt instanceof Date);
}
