// What every record has, with `afterCommit` and `afterRollback` as events of our own.

import { mix } from "@hookmix/core";
import { AcceptsInput, attributes, callbacks, Serializable } from "@hookmix/concerns";
import { integer } from "@hookmix/concerns/types";
import { transaction } from "./database.ts";

export class Model extends mix(
  attributes({ id: integer() }),
  callbacks("commit", "rollback"),
  AcceptsInput,
  Serializable,
) {
  /** `write` runs in a transaction. `settle` tells the record, once the rows are there to stay. */
  async transact<Result>(
    write: () => Promise<Result>,
    settle: (result: Result) => void,
  ): Promise<void> {
    const result = await transaction(write).catch((error) => {
      this.runCallbacks("rollback");
      throw error;
    });
    settle(result);
    this.runCallbacks("commit");
  }
}
