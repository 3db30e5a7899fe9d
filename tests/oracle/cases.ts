import { readFileSync } from "node:fs";
import process from "node:process";

export interface CallbackStep {
  op: "set" | "skip";
  class: string;
  kind: "before" | "around" | "after";
  id: string;
  prepend?: boolean;
  if?: boolean;
  unless?: boolean;
  does?: "throw" | "halt";
}

export interface Cases {
  callbacks: {
    classes: Record<string, string | null>;
    steps: CallbackStep[];
    expect: Record<string, { log: string[]; outcome: string }>;
  };
  ancestry: {
    modules: Record<string, string[]>;
    classes: Record<string, string | null>;
    steps: [verb: "include" | "prepend" | "extend", host: string, mixin: string][];
    expect: Record<string, { ancestors: string[]; object: string[] }>;
  };
}

/** The recorded cases, or those in the folder that `HOOKMIX_ORACLE` names. */
export function readCases<Kind extends keyof Cases>(kind: Kind): Cases[Kind][] {
  const folder = process.env.HOOKMIX_ORACLE;
  const file = folder ? `${folder}/${kind}.jsonl` : new URL(`${kind}.jsonl`, import.meta.url);
  return readFileSync(file, "utf8").trim().split("\n").map((line) => JSON.parse(line));
}
