import { DatabaseSync } from "node:sqlite";

export const db: DatabaseSync = new DatabaseSync(":memory:");

/** Quotes a table or a column. Values never pass through here: they are bound parameters. */
export function quote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}

/** Is told how a transaction ends. */
export interface Party {
  committed(): void;
  rolledBack(): void;
}

/** The parties of each open transaction, outermost first. */
const open: Set<Party>[] = [];

/** Keeps what `work` wrote only if it gives true. Savepoints let transactions nest. */
export function transaction(work: () => boolean, ...parties: Party[]): boolean {
  const own = new Set(parties);
  let kept = false;
  db.exec("SAVEPOINT work");
  open.push(own);
  try {
    return kept = work();
  } finally {
    open.pop();
    db.exec(kept ? "RELEASE work" : "ROLLBACK TO work; RELEASE work");
    const outer = open.at(-1);
    for (const party of own) {
      if (!kept) party.rolledBack();
      else if (outer) outer.add(party);
      else party.committed();
    }
  }
}
