// Helpers for tests that also run on Node and Bun.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Runs `work` in a new folder outside the checkout that holds `files`, and then removes it. */
export async function withFolder(
  files: Record<string, string>,
  work: (folder: string) => unknown,
): Promise<void> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "hookmix-")));
  try {
    writeFiles(folder, files);
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Waits for something that another process or a watcher does. */
export async function until(what: string, holds: () => unknown): Promise<void> {
  for (const deadline = Date.now() + 20_000; !await holds();) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}
