// Concerns that any record may have.

import { mixin } from "@hookmix/core";
import { attributes, callbacks, concern, memoize } from "@hookmix/concerns";
import { db } from "./database.ts";
import { Model } from "./model.ts";

db.exec("CREATE TABLE tokens (token PRIMARY KEY)");

/** A token that no record of any class with this concern has. `draw` proposes one. */
export const Tokened = concern("Tokened", (Base, _draw: () => string) => class extends Base {}, {
  includes: [attributes({ token: "" }), callbacks("save")],
  included(host, draw) {
    host.beforeSave((record) => {
      do record.token = draw(); while (!claim(record.token));
    }, { unless: (record) => record instanceof Model && record.id !== null });
  },
});

/** One table serves all classes. A claim is part of the save, so a rollback frees it. */
function claim(token: string): boolean {
  return db.prepare("INSERT OR IGNORE INTO tokens VALUES (?)").run(token).changes === 1;
}

/** Keeps fields out of `update` and out of JSON. */
export const Restrictable = concern(
  "Restrictable",
  (Base: typeof Model, { except }: { except: string[] }) =>
    class extends Base {
      update(values: Record<string, unknown>): boolean {
        const barred = except.find((name) => name in values);
        if (barred) throw new TypeError(`"${barred}" is restricted`);
        return this.assign(values).save();
      }

      toJSON(): object {
        const entries = Object.entries(this.toObject());
        return Object.fromEntries(entries.filter(([name]) => !except.includes(name)));
      }
    },
);

/** `all()` reads the table once, and again after each save. */
export const Cached = mixin("Cached", (Base: typeof Model) =>
  class extends Base {
    static all(): Model[] {
      console.log(`  (reading ${this.table})`);
      return this.where("true");
    }
  }, {
  included(host) {
    const memo = memoize(host, "all", { static: true });
    host.afterSave(() => memo.clear());
  },
});
