// Hooks and callbacks on a synchronous call. Each is a function of its own, as in a real program.

import { after, around, before, following, mix, onError } from "@hookmix/core";
import { callbacks } from "@hookmix/concerns";
import type { Loose } from "../../../tests/helpers/loose.ts";
import { type Build, HAND, OURS, type Workload } from "./case.ts";

function counter(): Loose {
  return class Counter {
    count = 0;
    #level = 0;
    add(a: number, b: number): number {
      return a + b;
    }
    get level(): number {
      return this.#level;
    }
    set level(level: number) {
      this.#level = level;
    }
  };
}

type Hook = (self: Loose) => void;
const b0: Hook = (self) => void self.count++;
const b1: Hook = (self) => void self.count++;
const b2: Hook = (self) => void self.count++;
const a0: Hook = (self) => void self.count++;
const a1: Hook = (self) => void self.count++;
const a2: Hook = (self) => void self.count++;

function loop([subject]: Loose[], calls: number): number {
  let sum = 0;
  for (let at = 0; at < calls; at++) sum += subject.add(at, 1);
  return sum;
}

function loopOver(subjects: Loose[], calls: number): number {
  let sum = 0;
  for (let at = 0; at < calls; at++) sum += subjects[at & 15].add(at, 1);
  return sum;
}

/** An instance whose `add` is replaced by what `wrap` makes of it. */
function wrapped(wrap: (add: Loose) => (this: Loose, a: number, b: number) => unknown): Loose {
  const Counter = counter();
  Counter.prototype.add = wrap(Counter.prototype.add);
  return new Counter();
}

function hooked(befores: Loose[], afters: Loose[], Counter: Loose = counter()): Loose {
  for (const hook of befores) before(Counter, "add" as string, hook);
  for (const hook of afters) after(Counter, "add" as string, hook);
  return new Counter();
}

function tapped(SyncHook: Loose, hooks: Loose[]): Loose {
  const tap = new SyncHook(["self", "a", "b"]);
  for (const hook of hooks) tap.tap("bench", hook);
  return tap;
}

function withTapable(befores: Loose[], afters: Loose[]): Build {
  return ({ SyncHook }) => {
    const [pre, post] = [tapped(SyncHook, befores), tapped(SyncHook, afters)];
    return wrapped((add) =>
      function (a, b) {
        pre.call(this, a, b);
        const result = add.call(this, a, b);
        post.call(this, result);
        return result;
      }
    );
  };
}

function withPeers(befores: Hook[], afters: Hook[]): Record<string, Build> {
  return {
    tapable: withTapable(befores, afters),
    kareem({ default: Kareem }) {
      const hooks = new Kareem();
      for (const hook of befores) hooks.pre("add", hook);
      for (const hook of afters) hooks.post("add", hook);
      return wrapped((add) =>
        function (a, b) {
          hooks.execPreSync("add", this, [this, a, b]);
          const result = add.call(this, a, b);
          hooks.execPostSync("add", this, [this, result]);
          return result;
        }
      );
    },
    hookable({ HookableCore }) {
      const hooks = new HookableCore();
      for (const hook of befores) hooks.hook("before", hook);
      for (const hook of afters) hooks.hook("after", hook);
      return wrapped((add) =>
        function (a, b) {
          hooks.callHook("before", this, a, b);
          const result = add.call(this, a, b);
          hooks.callHook("after", this, result);
          return result;
        }
      );
    },
  };
}

const oneAndOne: Workload["contenders"] = {
  [OURS]: () => hooked([b0], [a0]),
  [HAND]: () =>
    wrapped((add) =>
      function (a, b) {
        b0(this);
        const result = add.call(this, a, b);
        a0(this);
        return result;
      }
    ),
  ...withPeers([b0], [a0]),
};

const sawArgument = (self: Loose, a: number): void => void (self.count += +(a >= 0));
const sawResult = (self: Loose, result: number): void => void (self.count += +(result > 0));

export const WORKLOADS: Record<string, Workload> = {
  "1 before + 1 after": { loop, counts: 2, contenders: oneAndOne },

  "3 before + 3 after": {
    loop,
    counts: 6,
    contenders: {
      [OURS]: () => hooked([b0, b1, b2], [a0, a1, a2]),
      [HAND]: () =>
        wrapped((add) =>
          function (a, b) {
            b0(this), b1(this), b2(this);
            const result = add.call(this, a, b);
            a0(this), a1(this), a2(this);
            return result;
          }
        ),
      ...withPeers([b0, b1, b2], [a0, a1, a2]),
    },
  },

  "followed setter": {
    loop([subject], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) {
        subject.level = at + 1;
        sum += subject.level;
      }
      return sum;
    },
    counts: 1,
    contenders: {
      [OURS]() {
        const Counter = counter();
        following(Counter, "level=" as string, a0);
        return new Counter();
      },
      [HAND]() {
        const Counter = counter();
        const { set }: Loose = Object.getOwnPropertyDescriptor(Counter.prototype, "level");
        Object.defineProperty(Counter.prototype, "level", {
          set(level) {
            set.call(this, level);
            a0(this);
          },
        });
        return new Counter();
      },
    },
  },

  "1 around": {
    loop,
    counts: 1,
    contenders: {
      [OURS]() {
        const Counter = counter();
        around(Counter, "add" as string, (self: Loose, proceed) => (self.count++, proceed()));
        return new Counter();
      },
      [HAND]() {
        const hook = (self: Loose, proceed: () => number): number => (self.count++, proceed());
        return wrapped((add) =>
          function (a, b) {
            return hook(this, () => add.call(this, a, b));
          }
        );
      },
    },
  },

  "before + around + after": {
    loop,
    counts: 3,
    contenders: {
      [OURS]() {
        const Counter = counter();
        before(Counter, "add" as string, b0);
        around(Counter, "add" as string, (self: Loose, proceed) => (self.count++, proceed()));
        return hooked([], [a0], Counter);
      },
      [HAND]() {
        const hook = (self: Loose, proceed: () => number): number => (self.count++, proceed());
        return wrapped((add) =>
          function (a, b) {
            b0(this);
            const result = hook(this, () => add.call(this, a, b));
            a0(this);
            return result;
          }
        );
      },
      // It has no around, so a second before hook stands in for that.
      tapable: withTapable([b0, b1], [a0]),
    },
  },

  "1 + 1 on an inherited method": {
    loop,
    counts: 2,
    contenders: {
      [OURS]: () => hooked([b0], [a0], class extends counter() {}),
      [HAND]: () =>
        new class extends counter() {
          add(a: number, b: number): number {
            b0(this);
            const result = super.add(a, b);
            a0(this);
            return result;
          }
        }(),
    },
  },

  "1 + 1 and an error hook": {
    loop,
    counts: 2,
    contenders: {
      [OURS]() {
        const Counter = counter();
        onError(Counter, "add" as string, a1);
        return hooked([b0], [a0], Counter);
      },
    },
  },

  "1 + 1 that read args and result": {
    loop,
    counts: 2,
    contenders: {
      [OURS]: () =>
        hooked(
          [(self: Loose, call: Loose) => sawArgument(self, call.args[0])],
          [(self: Loose, call: Loose) => sawResult(self, call.result)],
        ),
      [HAND]: () =>
        wrapped((add) =>
          function (a, b) {
            sawArgument(this, a);
            const result = add.call(this, a, b);
            sawResult(this, result);
            return result;
          }
        ),
      tapable: withTapable([sawArgument], [sawResult]),
    },
  },

  "1 + 1, 16 classes at one call site": {
    loop: loopOver,
    counts: 2,
    classes: 16,
    contenders: oneAndOne,
  },

  "runCallbacks with 3": {
    loop,
    counts: 3,
    contenders: {
      [OURS]() {
        class Counter extends mix(callbacks("add")) {
          count = 0;
          add(a: number, b: number): number {
            return this.runCallbacks("add", () => a + b);
          }
        }
        Counter.beforeAdd(b0), Counter.beforeAdd(b1), Counter.afterAdd(a0);
        return new Counter();
      },
      [HAND]: () =>
        wrapped((add) =>
          function (a, b) {
            b0(this), b1(this);
            const result = add.call(this, a, b);
            a0(this);
            return result;
          }
        ),
      ...withPeers([b0, b1], [a0]),
    },
  },

  "runCallbacks with 3, among 2 events, with a constant body": {
    loop([subject], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) sum += at + subject.save();
      return sum;
    },
    counts: 3,
    contenders: {
      [OURS]() {
        class Counter extends mix(callbacks("save", "destroy")) {
          count = 0;
          save(): number {
            return this.runCallbacks("save", () => 1);
          }
        }
        Counter.beforeSave(b0), Counter.beforeSave(b1), Counter.afterSave(a0);
        const made = new Counter();
        made.runCallbacks("destroy", () => 0);
        return made;
      },
      tapable({ SyncHook }) {
        const [pre, post] = [tapped(SyncHook, [b0, b1]), tapped(SyncHook, [a0])];
        return new class Counter {
          count = 0;
          save(): number {
            pre.call(this);
            post.call(this, 1);
            return 1;
          }
        }();
      },
    },
  },

  "runCallbacks with an around, among 3 events": {
    loop,
    counts: 3,
    contenders: {
      [OURS]() {
        class Counter extends mix(callbacks("open", "add", "close")) {
          count = 0;
          add(a: number, b: number): number {
            return this.runCallbacks("add", () => a + b);
          }
        }
        Counter.beforeAdd(b0);
        Counter.aroundAdd((self, proceed) => (self.count++, proceed()));
        Counter.afterAdd(a0);
        const made = new Counter();
        made.runCallbacks("open", () => 0);
        made.runCallbacks("close", () => 0);
        return made;
      },
      tapable: withTapable([b0, b1], [a0]),
    },
  },

  "all hooks removed": {
    loop,
    counts: 0,
    contenders: {
      [OURS]() {
        const Counter = counter();
        const handles = [before(Counter, "add" as string, b0), after(Counter, "add" as string, a0)];
        loop([new Counter()], 10_000);
        for (const handle of handles) handle.remove();
        return new Counter();
      },
      [HAND]: () => new (counter())(),
    },
  },
};
