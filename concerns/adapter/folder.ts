// Which files of a folder are plugins, and in what order.

import { PLUGIN_KEYS } from "../plugins/check_plugin.ts";
import type { PluginRegistry } from "../plugins/registry.ts";
import { failure, refuse, show, unknownChoice } from "../support/checks.ts";
import { defaultOf, loadNamed, type PluginModule } from "./modules.ts";

/** A folder, as an adapter reads it. */
export interface Folder {
  /** Names the folder in errors. */
  readonly path: string;
  /** Its entries, as relative paths. */
  list(): Promise<string[]>;
  /** The real path and the text of an entry, or undefined if that is no file. */
  read(entry: string): Promise<{ id: string; text: string } | undefined>;
  /** Imports the file at a real path. A new `query`, such as "?version=2", reads it again. */
  import(id: string, query: string): Promise<unknown>;
}

const EXTENSION = /\.[cm]?[jt]s$/;
/** A file or folder that starts with "_" or ".", other than "./" and "../". */
const HIDDEN = /(^|[\\/])(_|\.(?!\.?[\\/]))/;
const DECLARATION_OR_TEST = /(\.d|[._](test|spec))\.[cm]?[jt]s$/;
const COMMON_JS = /\.c[jt]s$/;

function mayBePlugin(entry: string): boolean {
  return EXTENSION.test(entry) && !HIDDEN.test(entry) && !DECLARATION_OR_TEST.test(entry);
}

/** Names `path` in any error of `read`. */
async function reading<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    throw failure(`read ${path}`, cause);
  }
}

async function entriesOf(folder: Folder): Promise<string[]> {
  const entries = await reading(folder.path, () => folder.list());
  // By code unit, so that the order is the same in every locale.
  return entries.filter(mayBePlugin).sort();
}

/** The text that each file last had, and how often that has changed. */
const history = /* @__PURE__ */ new Map<string, { text: string; version: number }>();

async function open(folder: Folder, entry: string): Promise<PluginModule | undefined> {
  const file = await reading(`${entry} in ${folder.path}`, () => folder.read(entry));
  if (!file) return undefined;
  const { id, text } = file;
  const last = history.get(id) ?? { text, version: 0 };
  const version = last.text === text ? last.version : last.version + 1;
  history.set(id, { text, version });
  // A runtime keeps a module, or its error, for good. Only a new specifier reads the file again.
  const query = version === 0 ? "" : `?version=${version}`;
  return { id, version, import: () => folder.import(id, query) };
}

/** The real path that each entry last had. */
const lastIds = /* @__PURE__ */ new Map<string, string>();

/** An entry that can't be read, such as a dangling link, is a module that fails, and stops no other. */
async function openOrFail(folder: Folder, entry: string): Promise<PluginModule | undefined> {
  const place = `${folder.path}/${entry}`;
  try {
    const module = await open(folder, entry);
    if (module) lastIds.set(place, module.id);
    return module;
  } catch (error) {
    return { id: lastIds.get(place) ?? place, import: () => Promise.reject(error) };
  }
}

/**
 * The plugin modules of a folder, sorted by name.
 *
 * @throws {Error} If the folder can't be read.
 *
 * @example
 * ```ts
 * import { listFolder } from "@hookmix/concerns/adapter";
 * import { assertEquals } from "@std/assert";
 *
 * const folder = {
 *   path: "memory",
 *   list: async () => ["audit.js", "_helper.js"],
 *   read: async (entry: string) => ({ id: `memory/${entry}`, text: "" }),
 *   import: async () => ({ default: { name: "audit" } }),
 * };
 * assertEquals((await listFolder(folder)).map((module) => module.id), ["memory/audit.js"]);
 * ```
 */
export async function listFolder(folder: Folder): Promise<PluginModule[]> {
  const entries = await entriesOf(folder);
  const modules = await Promise.all(entries.map((entry) => openOrFail(folder, entry)));
  const found = modules.filter((module) => module !== undefined);
  const helpers = await Promise.all(found.map(isHelper));
  return found.filter((_module, at) => !helpers[at]);
}

/** The .cjs files that have been plugins. An edit can break one, but can't make it a helper. */
const knownPlugins = /* @__PURE__ */ new Set<string>();

// A .cjs file is as often a tool's configuration as a plugin, so it counts only if it exports one.
async function isHelper(module: PluginModule): Promise<boolean> {
  if (!COMMON_JS.test(module.id) || knownPlugins.has(module.id)) return false;
  let given: unknown;
  try {
    given = defaultOf(await module.import());
  } catch {
    // A file that fails is reported when it is loaded.
    return false;
  }
  if (!seemsPlugin(Object(given))) return true;
  knownPlugins.add(module.id);
  return false;
}

function seemsPlugin(given: Record<string, unknown>): boolean {
  if (["setup", "includes", "prepends", "dependsOn"].some((key) => key in given)) return true;
  if (typeof given.name !== "string") return false;
  // With a name, a `start` or a jumbled key is enough, so that the slip gets reported.
  const lettersOf = (key: string): string => [...key.toLowerCase()].sort().join("");
  const jumbles = PLUGIN_KEYS.map(lettersOf);
  return typeof given.start === "function" ||
    Object.keys(given).some((key) => key !== "start" && jumbles.includes(lettersOf(key)));
}

/**
 * Loads the plugin whose file has `name`, and those that it depends on. It gives the new names.
 *
 * @throws {Error} If no file has that name, or its module fails to import or exports no plugin of
 * that name.
 *
 * @example
 * ```ts
 * import { PluginRegistry } from "@hookmix/concerns";
 * import { loadFromFolder } from "@hookmix/concerns/adapter";
 * import { assertEquals } from "@std/assert";
 *
 * const folder = {
 *   path: "memory",
 *   list: async () => ["audit.js", "_helper.js"],
 *   read: async (entry: string) => ({ id: `memory/${entry}`, text: "" }),
 *   import: async () => ({ default: { name: "audit" } }),
 * };
 * assertEquals(await loadFromFolder(new PluginRegistry({}), folder, "audit"), ["audit"]);
 * ```
 */
export function loadFromFolder(
  registry: PluginRegistry<object>,
  folder: Folder,
  name: string,
): Promise<string[]> {
  return loadNamed(registry, name, async (wanted) => {
    const action = `load a plugin from ${folder.path}`;
    // The name is looked up, never joined to a path, so it can't lead out of the folder.
    const entries = await entriesOf(folder);
    const names = entries.map((entry) => entry.replace(EXTENSION, ""));
    const named = entries.filter((_entry, at) => names[at] === wanted);
    // A .cjs file counts only where no other has the name.
    const preferred = named.filter((entry) => !COMMON_JS.test(entry));
    const [entry, rival] = preferred.length ? preferred : named;
    if (rival) refuse(action, `${show(entry)} and ${show(rival)} have one name; remove one`);
    const module = entry ? await open(folder, entry) : undefined;
    if (!module) refuse(action, unknownChoice("plugin", wanted, names));
    return module;
  });
}
