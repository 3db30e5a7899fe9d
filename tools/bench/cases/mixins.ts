import { extend, mix, mixin, prepend } from "@hookmix/core";
import type { Loose } from "../../../tests/helpers/loose.ts";
import { type Build, HAND, OURS, type Workload } from "./case.ts";

class Model {
  count = 0;
  add(a: number, b: number): number {
    return a + b;
  }
}

const First = (Base: Loose): Loose =>
  class extends Base {
    first = 1;
    add(a: number, b: number): number {
      return this.count++, super.add(a, b);
    }
  };
const Second = (Base: Loose): Loose =>
  class extends Base {
    second = 2;
    add(a: number, b: number): number {
      return this.count++, super.add(a, b);
    }
  };
const Third = (Base: Loose): Loose =>
  class extends Base {
    third = 3;
    add(a: number, b: number): number {
      return this.count++, super.add(a, b);
    }
  };
const Counts = (Base: Loose): Loose =>
  class extends Base {
    add(a: number, b: number): number {
      return this.count++, super.add(a, b);
    }
  };
const FACTORIES = [First, Second, Third];

/** The class that each contender makes of the three factories. */
const CHAINS: Record<string, Build> = {
  [OURS]: () => class extends mix(Model, ...FACTORIES.map((each) => mixin(each.name, each))) {},
  [HAND]: () => class extends Third(Second(First(Model))) {},
  mixwith: ({ mix, Mixin }) => class extends mix(Model).with(...FACTORIES.map(Mixin)) {},
};

// These two join finished classes, so one part has no `super` that leads to the next.
const PARTS = [
  class {
    first = 1;
    one(this: Loose): void {
      this.count++;
    }
  },
  class {
    second = 2;
    two(this: Loose): void {
      this.count++;
    }
  },
  class {
    third = 3;
    three(this: Loose): void {
      this.count++;
    }
  },
];

function callingParts(Base: Loose): Loose {
  return class extends Base {
    add(a: number, b: number): number {
      return this.one(), this.two(), this.three(), super.add(a, b);
    }
  };
}

const JOINED: Record<string, Build> = {
  "ts-mixer": ({ Mixin }) => callingParts(Mixin(Model, ...PARTS)),
  polytype: ({ classes }) => callingParts(classes(Model, ...PARTS)),
};

function each(use: (cls: Loose) => unknown): Record<string, Build> {
  const builds = Object.entries({ ...CHAINS, ...JOINED });
  return Object.fromEntries(builds.map(([name, build]) => [name, (peer) => use(build(peer))]));
}

function loop([subject]: Loose[], calls: number): number {
  let sum = 0;
  for (let at = 0; at < calls; at++) sum += subject.add(at, 1);
  return sum;
}

export const WORKLOADS: Record<string, Workload> = {
  "super through 3 mixins": { loop, counts: 3, contenders: each((Class) => new Class()) },

  "prepended method": {
    loop,
    counts: 1,
    contenders: {
      [OURS]() {
        class Host extends mix() {
          count = 0;
          add(a: number, b: number): number {
            return a + b;
          }
        }
        return new (prepend(Host, mixin("First", First)))();
      },
      [HAND]: () => new (First(Model))(),
    },
  },

  "new with 3 mixins": {
    loop([subject], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) {
        // Kept, so that no compiler can leave the object out.
        const made = subject.last = new subject.Class();
        subject.count += made.second + made.third;
        sum += at + made.first;
      }
      return sum;
    },
    counts: 5,
    contenders: each((Class) => ({ Class, count: 0, last: undefined })),
  },

  "extend an object": {
    loop([subject], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) {
        const made = subject.last = subject.extended(new Model());
        sum += made.add(at, 1);
        subject.count += made.count;
      }
      return sum;
    },
    counts: 1,
    contenders: {
      [OURS]() {
        const M = mixin("Counts", Counts);
        return { extended: (object: object) => extend(object, M) };
      },
      [HAND]: () => ({
        extended: (object: object) => Object.setPrototypeOf(object, Counts(Model).prototype),
      }),
    },
  },

  "instanceof a mixin": {
    loop([{ objects, M }], calls) {
      let sum = 0;
      for (let at = 0; at < calls; at++) sum += at + +(objects[at & 1] instanceof M === !(at & 1));
      return sum;
    },
    counts: 0,
    // An object that has the farthest of three mixins, and one that has only the other two.
    contenders: {
      [OURS]() {
        const [M, ...others] = FACTORIES.map((each) => mixin(each.name, each));
        return { M, objects: [new (mix(Model, M!, ...others))(), new (mix(Model, ...others))()] };
      },
      [HAND]() {
        const M = First(Model);
        return { M, objects: [M, Model].map((Base) => new (Third(Second(Base)))()) };
      },
      mixwith({ mix, Mixin }) {
        const [M, ...others] = FACTORIES.map(Mixin);
        return {
          M,
          objects: [[M, ...others], others].map((list) => new (mix(Model).with(...list))()),
        };
      },
    },
  },
};
