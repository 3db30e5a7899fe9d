// The refused values of one record. A history is replaced and never changed, since copies of a record
// share it, but copying all refusals for each new one would cost the square of their number. So they
// are the first `count` lines of a log that only grows.

import type { Issue } from "../support/schema.ts";

export interface Refused {
  readonly code: "type" | "schema";
  readonly issues: readonly Issue[];
  readonly input: unknown;
  /** The property that stores the attribute. The input as a whole has none. */
  readonly key?: symbol | undefined;
}

interface Line {
  readonly name: string;
  /** Absent where the attribute's refusal was forgotten. */
  readonly refused: Refused | undefined;
  /** The place of the attribute's line before this one. */
  readonly earlier: number | undefined;
}

/** It is a frozen instance, so that reactive proxies and Immer leave its log alone. */
export class RefusalLog {
  readonly lines: Line[];
  readonly count: number;
  /** The place of each attribute's last line. */
  readonly last: Map<string, number>;
  /** How many attributes have a refusal. */
  readonly size: number;

  constructor(lines: Line[] = [], last: Map<string, number> = new Map(), size = 0) {
    this.lines = lines;
    this.count = lines.length;
    this.last = last;
    this.size = size;
    Object.freeze(this);
  }

  get(name: string): Refused | undefined {
    let at = this.last.get(name);
    while (at !== undefined && at >= this.count) at = this.lines[at]!.earlier;
    return at === undefined ? undefined : this.lines[at]!.refused;
  }

  /** The refusals in the order in which they came. */
  entries(): Map<string, Refused> {
    const entries = new Map<string, Refused>();
    for (const { name, refused } of this.lines.slice(0, this.count)) {
      if (refused) entries.set(name, refused);
      else entries.delete(name);
    }
    return entries;
  }

  /** A log in which the attribute has that refusal, or none. */
  with(name: string, refused: Refused | undefined): RefusalLog {
    const canGrow = this.count === this.lines.length && this.count <= 2 * this.size;
    return (canGrow ? this : this.compacted()).grown(name, refused);
  }

  private compacted(): RefusalLog {
    let log = new RefusalLog();
    for (const [name, refused] of this.entries()) log = log.grown(name, refused);
    return log;
  }

  private grown(name: string, refused: Refused | undefined): RefusalLog {
    const size = this.size - (this.get(name) ? 1 : 0) + (refused ? 1 : 0);
    this.lines.push({ name, refused, earlier: this.last.get(name) });
    this.last.set(name, this.count);
    return new RefusalLog(this.lines, this.last, size);
  }
}
