import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

export interface Package {
  /** Relative to the root. */
  readonly folder: string;
  readonly name: string;
  readonly version: string;
  readonly exports: Readonly<Record<string, string>>;
}

/** The workspace's packages, each after those that it imports. */
export const PACKAGES: readonly Package[] = config.workspace.map((folder) => ({
  ...JSON.parse(readFileSync(join(ROOT, folder, "deno.json"), "utf8")),
  folder,
}));

/** The file of each entry point, relative to the root, by the name that users import. */
export const ENTRIES: ReadonlyMap<string, string> = new Map(
  PACKAGES.flatMap(({ folder, name, exports }) =>
    Object.entries(exports).map(([path, file]) => [name + path.slice(1), folder + file.slice(1)])
  ),
);
