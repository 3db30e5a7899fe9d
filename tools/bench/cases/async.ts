// Synchronous hooks on an async method, which is awaited at each call.

import { after, before } from "@hookmix/core";
import type { Loose } from "../../../tests/helpers/loose.ts";
import { HAND, OURS, type Workload } from "./case.ts";

function counter(): Loose {
  return class Counter {
    count = 0;
    // deno-lint-ignore require-await
    async add(a: number, b: number): Promise<number> {
      return a + b;
    }
  };
}

const b0 = (self: Loose): void => void self.count++;
const a0 = (self: Loose): void => void self.count++;

function wrapped(wrap: (add: Loose) => (this: Loose, a: number, b: number) => unknown): Loose {
  const Counter = counter();
  Counter.prototype.add = wrap(Counter.prototype.add);
  return new Counter();
}

export const WORKLOADS: Record<string, Workload> = {
  "async 1 + 1": {
    async loop([subject], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) sum += await subject.add(at, 1);
      return sum;
    },
    counts: 2,
    contenders: {
      [OURS]() {
        const Counter = counter();
        before(Counter, "add" as string, b0);
        after(Counter, "add" as string, a0);
        return new Counter();
      },
      [HAND]: () =>
        wrapped((add) =>
          async function (a, b) {
            b0(this);
            const result = await add.call(this, a, b);
            a0(this);
            return result;
          }
        ),
      kareem({ default: Kareem }) {
        const hooks = new Kareem();
        hooks.pre("add", function (this: Loose) {
          b0(this);
        });
        hooks.post("add", function (this: Loose) {
          a0(this);
        });
        return wrapped((add) => hooks.createWrapper("add", add));
      },
      hookable({ HookableCore }) {
        const hooks = new HookableCore();
        hooks.hook("before", b0);
        hooks.hook("after", a0);
        return wrapped((add) =>
          async function (a, b) {
            await hooks.callHook("before", this, a, b);
            const result = await add.call(this, a, b);
            await hooks.callHook("after", this, result);
            return result;
          }
        );
      },
      "before-after-hook"({ default: Hook }) {
        const hook = new Hook.Singular();
        hook.before(({ self }: Loose) => b0(self));
        hook.after((_result: number, { self }: Loose) => a0(self));
        return wrapped((add) => {
          const body = ({ self, a, b }: Loose): unknown => add.call(self, a, b);
          return function (a, b) {
            return hook(body, { self: this, a, b });
          };
        });
      },
      "@feathersjs/hooks": ({ hooks }) =>
        wrapped((add) =>
          hooks(add, [async ({ self }: Loose, next: Loose) => {
            b0(self);
            await next();
            a0(self);
          }])
        ),
    },
  },
};
