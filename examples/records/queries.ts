// Mixins that generate class methods for finding records.

import type { SQLInputValue } from "node:sqlite";
import { defineMethod, type Mixin, mixin } from "@hookmix/core";
import { statuses } from "@hookmix/concerns";
import { quote } from "./database.ts";
import type { Model } from "./model.ts";

const OPERATORS = { Eq: "IS", Ne: "IS NOT", Lt: "<", Le: "<=", Gt: ">", Ge: ">=" };

type Filter = <Row extends Model, Column extends keyof Row & string>(
  this: new () => Row,
  column: Column,
  value: Row[Column],
) => Row[];

function filterBy(operator: string): (column: string, value: SQLInputValue) => Model[] {
  return function (this: typeof Model, column, value) {
    const columns: string[] = this.attributeNames();
    if (!columns.includes(column)) throw new TypeError(`No column "${column}" in ${columns}`);
    return this.where(`${quote(column)} ${operator} ?`, value);
  };
}

/** `filterEq`, `filterLt` and so on, for each declared column. */
export const Filterable = mixin("Filterable", (Base) => class extends Base {}, {
  requiresStatic: ["where"],
  included(host) {
    for (const [name, operator] of Object.entries(OPERATORS)) {
      defineMethod(host, `filter${name}`, filterBy(operator), { static: true });
    }
  },
}) as Mixin<unknown, Record<`filter${keyof typeof OPERATORS}`, Filter>>;

/** A `state` column, and for each state a class method that finds its records. */
export function scopedStates<const State extends string>(...states: State[]) {
  const States = statuses("state", states);
  const Scopes = mixin("Scopes", (Base) => class extends Base {}, {
    requiresStatic: ["where"],
    included(host) {
      for (const state of states) {
        defineMethod(host, state, function (this: object) {
          return filterBy("IS").call(this, "state", state);
        }, { static: true });
      }
    },
  }) as Mixin<unknown, Record<State, <Row>(this: new () => Row) => Row[]>>;
  return [States, Scopes] as const;
}
