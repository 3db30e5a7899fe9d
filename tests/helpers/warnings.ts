import { before, halt } from "@hookmix/core";

/** Collects what `console.warn` is given while `work` runs, and prints none of it. */
export async function warningsOf(work: () => unknown): Promise<string[]> {
  const warnings: string[] = [];
  const handle = before(console, "warn", (_console, { args }) => {
    warnings.push(args.join(" "));
    return halt();
  });
  try {
    await work();
  } finally {
    handle.remove();
  }
  return warnings;
}
