// Large and deep records, and many hooks, definitions and plugins.

import { before, defineMethod, mix, type Mixin } from "@hookmix/core";
import { attributes, PluginRegistry, Validations } from "@hookmix/concerns";
import { integer } from "@hookmix/concerns/types";
import type { Loose } from "../../../tests/helpers/loose.ts";
import { orderOf, withLines } from "./order.ts";

interface Job {
  readonly size: number;
  /** Gives the work to time, which tells whether its result was right. */
  prepare(size: number): () => boolean | Promise<boolean>;
}

class Box extends mix(attributes({ name: "", value: (): unknown => null }), Validations) {
  static {
    this.validates("name", { presence: true });
    this.validates("value", { valid: true });
  }
}

function nested(depth: number, wrap: (inner: unknown) => unknown, leaf: unknown = null): unknown {
  let value = leaf;
  for (let at = 0; at < depth; at++) value = wrap(value);
  return value;
}

function wrongItems(method: "isValid" | "isValidAsync"): Job["prepare"] {
  return (size) => {
    const box = Box.build({ name: "list", value: Array.from({ length: size }, () => new Box()) });
    return async () => !await box[method]() && box.errorDetails.length === size;
  };
}

function unchanged(wrap: (inner: unknown) => unknown): Job["prepare"] {
  return (size) => {
    const value = nested(size, wrap);
    return () => !Box.hydrate({ value }).isChanged();
  };
}

/** What a job has left here counts as its memory. */
export const kept: { order?: ReturnType<ReturnType<typeof withLines>> } = {};

export const JOBS: Record<string, Job> = {
  "isValid of n wrong items": { size: 4500, prepare: wrongItems("isValid") },
  "isValidAsync of the same": { size: 4500, prepare: wrongItems("isValidAsync") },
  "isValid of a chain of n records": {
    size: 500,
    prepare(size) {
      const first = nested(size, (value) => Box.build({ name: "link", value }), new Box()) as Box;
      return () => !first.isValid() && first.errorDetails[0]!.path.length === size + 1;
    },
  },
  "accept and isValid of n wrong lines": {
    size: 500,
    prepare(size) {
      const accept = withLines();
      const input = orderOf(size, "many");
      return () => {
        kept.order = accept(input);
        return !kept.order.isValid() && kept.order.errorDetails.length === size;
      };
    },
  },
  "hydrate and compare, n levels": { size: 1400, prepare: unchanged((inner) => ({ inner })) },
  "the same, with shared parts": {
    size: 40,
    prepare: unchanged((inner) => ({ left: inner, right: inner })),
  },
  "compare a reordered Set of n objects": {
    size: 2000,
    prepare(size) {
      const items = Array.from({ length: size }, (_, id) => ({ id, tags: ["a"] }));
      const box = Box.hydrate({ value: new Set(items) });
      box.value = new Set(structuredClone(items).reverse());
      return () => !box.isChanged();
    },
  },
  "refuse and restore n attributes": {
    size: 1000,
    prepare(size) {
      const names = Array.from({ length: size }, (_, at) => `field${at}`);
      const types = Object.fromEntries(names.map((name) => [name, integer()]));
      const input = Object.fromEntries(names.map((name) => [name, "none"]));
      const record: Loose = new class extends mix(attributes(types) as Mixin, Validations) {}();
      return () => {
        const isRefused = !record.assign(input).isValid();
        record.restoreAttributes();
        return isRefused && record.isValid();
      };
    },
  },
  "n hooks, each after the one before": {
    size: 200,
    prepare: (size) => () => {
      const job = { count: 0, run(): void {} };
      for (let at = 0; at < size; at++) {
        before(job, "run", () => void job.count++, { name: `hook${at}`, after: `hook${at - 1}` });
      }
      job.run();
      return job.count === size;
    },
  },
  "n definitions of one method": {
    size: 2000,
    prepare: (size) => () => {
      const job = { run: (): number => 0 };
      for (let at = 1; at <= size; at++) defineMethod(job, "run", () => at);
      return job.run() === size;
    },
  },
  "n plugins, loaded one by one": {
    size: 200,
    prepare: (size) => () => {
      const job = { count: 0, run(): void {} };
      const plugins = new PluginRegistry(job);
      const setup = (): unknown => before(job, "run", () => void job.count++);
      for (let at = 0; at < size; at++) plugins.load({ name: `plugin${at}`, setup });
      job.run();
      return job.count === size;
    },
  },
};
