import { DatabaseSync } from "node:sqlite";

export const db: DatabaseSync = new DatabaseSync(":memory:");

/** Quotes a table or a column. Values never pass through here: they are bound parameters. */
export function quote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}

/** Keeps what `work` wrote only if it gives true. Savepoints let transactions nest. */
export function transaction(work: () => boolean): boolean {
  let kept = false;
  db.exec("SAVEPOINT work");
  try {
    return kept = work();
  } finally {
    db.exec(kept ? "RELEASE work" : "ROLLBACK TO work; RELEASE work");
  }
}
