// Measures memory and the cost of defining classes, and prints JSON. It runs compiled, with `gc`.

import process from "node:process";
import type { Loose } from "../../tests/helpers/loose.ts";
import { heap } from "./heap.ts";

const [job, amount, setting] = process.argv.slice(2) as [string, string, string];
const started = performance.now();
const { after, before, finalize, mix, mixin }: Loose = await import(
  new URL("../../hookmix.js", import.meta.url).href
);
const imported = performance.now() - started;

/** The time that it takes to make one of `count` things, and the heap that one keeps. */
async function costOf(count: number, make: () => unknown): Promise<{ ms: number; bytes: number }> {
  const kept = new Array(count).fill(null);
  const empty = await heap();
  const start = performance.now();
  for (let at = 0; at < count; at++) kept[at] = make();
  const ms = (performance.now() - start) / count;
  return { ms, bytes: (await heap() - empty) / kept.length };
}

const NAMES = ["a", "b", "c", "d", "e"];
const FACTORIES = NAMES.map((name) => (Base: Loose): Loose => {
  const field = `${name}Calls` as "calls";
  return class extends Base {
    [field] = 0;
    [name](): number {
      return 1;
    }
  };
});
const MIXINS = FACTORIES.map((factory, at) => mixin(NAMES[at], factory));
const mixed = (): Loose => class extends mix(...MIXINS) {};
const byHand = (): Loose =>
  class extends FACTORIES.reduce((Base, factory) => factory(Base), class {}) {};

const JOBS: Record<string, () => unknown> = {
  import: () => ({ ms: imported }),

  async calls() {
    const counter = { count: 0, add: (a: number, b: number): number => a + b };
    before(counter, "add", (self: Loose, { args }: Loose) => void (self.count += args[1]));
    after(counter, "add", (self: Loose) => void self.count++);
    const call = (times: number): void => {
      for (let at = 0; at < times; at++) counter.add(at, 1);
    };
    call(1e6);
    const warm = await heap();
    call(1e7);
    if (counter.count !== 22e6) throw new Error(`The hooks counted ${counter.count}`);
    return { bytes: await heap() - warm };
  },

  instances() {
    const Class = amount === "mixed" ? mixed() : byHand();
    return costOf(500_000, () => new Class());
  },

  async records() {
    const { byHand, withHookmix } = await import("./cases/user.ts");
    const User = amount === "mixed" ? withHookmix() : byHand();
    const values = { name: "Ann", email: "ann@example.com", age: 1 };
    return costOf(200_000, () => {
      const user = new User();
      return setting === "changed" ? user.assign(values) : user;
    });
  },

  classes: () =>
    costOf(Number(amount), () => {
      const Class = mixed();
      for (const name of NAMES) before(Class, name, (self: Loose) => self[`${name}Calls`]++);
      return finalize(Class);
    }),

  plainClasses: () => costOf(Number(amount), byHand),
};

console.log(JSON.stringify(await JOBS[job]!()));
