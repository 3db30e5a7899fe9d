// What an application does most: making, writing, reading and validating a record.

import { memoize } from "@hookmix/concerns";
import type { Loose } from "../../../tests/helpers/loose.ts";
import { type Build, HAND, OURS, type Workload } from "./case.ts";

// Each copy of this module gets its own copy of that one, and so its own classes.
const { byHand, EMAIL, ROLES, withHookmix, withSequelize }: typeof import("./user.ts") =
  await import(
    import.meta.url.replace(/models(\.[jt]s)/, "user$1")
  );

const { orderOf, orderSchema, withLines }: typeof import("./order.ts") = await import(
  import.meta.url.replace(/models(\.[jt]s)/, "order$1")
);

const VALUES = { name: "Ann", email: "ann@example.com", age: 1 };

function both(use: (User: Loose) => unknown): Record<string, Build> {
  return { [OURS]: () => use(withHookmix()), [HAND]: () => use(byHand()) };
}

const holding = (User: Loose): object => ({ user: new User().assign(VALUES) });
const sequelized: Build = (peer) => ({ user: withSequelize(peer.default).build(VALUES) });

function tableClass(): Loose {
  return class {
    rest(n: number): number {
      return n;
    }
  };
}

export const WORKLOADS: Record<string, Workload> = {
  "new and assign of 3": {
    loop([subject], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) {
        // Kept, so that no compiler can leave the object out.
        sum +=
          (subject.last = subject.make({ name: "Ann", email: "ann@example.com", age: at + 1 })).age;
      }
      return sum;
    },
    counts: 0,
    contenders: {
      ...both((User) => ({ make: (values: object) => new User().assign(values) })),
      sequelize(peer) {
        const User = withSequelize(peer.default);
        return { make: (values: object) => User.build(values) };
      },
    },
  },

  "write and read an attribute": {
    loop([{ user }], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) {
        user.age = at + 1;
        sum += user.age;
      }
      return sum;
    },
    counts: 0,
    contenders: { ...both(holding), sequelize: sequelized },
  },

  "toObject": {
    loop([subject], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) sum += at + (subject.last = subject.user.toObject()).age;
      return sum;
    },
    counts: 0,
    contenders: both(holding),
  },

  "isValid": {
    loop([{ user }], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) sum += at + +user.isValid();
      return sum;
    },
    counts: 0,
    contenders: {
      ...both(holding),
      zod({ z }) {
        const schema = z.object({
          name: z.string().trim().min(1),
          email: z.string().regex(EMAIL),
          age: z.number().min(0).max(10_000),
          role: z.enum(ROLES),
        });
        const values = { ...VALUES, role: "member", active: true };
        return { user: { isValid: () => schema.safeParse(values).success } };
      },
      "class-validator"({ default: { IsIn, IsNotEmpty, Matches, Max, Min, validateSync } }) {
        class User {
          isValid(): boolean {
            return !validateSync(this).length;
          }
        }
        IsNotEmpty()(User.prototype, "name");
        Matches(EMAIL)(User.prototype, "email");
        for (const bound of [Min(0), Max(10_000)]) bound(User.prototype, "age");
        IsIn(ROLES)(User.prototype, "role");
        return { user: Object.assign(new User(), VALUES, { role: "member", active: true }) };
      },
    },
  },

  "accept and isValid, 10 lines": {
    loop([{ check }], calls) {
      const input = orderOf(10, 2);
      let sum = 0;
      for (let at = 0; at < calls; at++) sum += at + Number(check(input));
      return sum;
    },
    counts: 0,
    calls: 64,
    contenders: {
      [OURS]() {
        const accept = withLines();
        return { check: (input: unknown) => accept(input).isValid() };
      },
      zod({ z }) {
        const schema = orderSchema(z);
        return { check: (input: unknown) => schema.safeParse(input).success };
      },
    },
  },

  "memoize hit": {
    loop([{ table }], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) sum += (at & ~15) + table.rest(at & 15) + 1;
      return sum;
    },
    counts: 0,
    contenders: {
      [OURS]() {
        const Table = tableClass();
        memoize(Table, "rest" as never);
        return { table: new Table() };
      },
      [HAND]: () => ({
        table: new class extends tableClass() {
          #kept = new Map<number, number>();
          rest(n: number): number {
            let result = this.#kept.get(n);
            if (result === undefined) this.#kept.set(n, result = super.rest(n));
            return result!;
          }
        }(),
      }),
    },
  },
};
