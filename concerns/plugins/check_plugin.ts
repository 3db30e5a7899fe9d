import { isBuiltIn } from "@hookmix/core/authoring";
import {
  checkKeys,
  checkNames,
  expect,
  isPlainObject,
  isRecord,
  refuse,
  show,
} from "../support/checks.ts";
import type { Plugin } from "./plugin.ts";

/** What a plugin may have besides its name. */
export const PLUGIN_KEYS: readonly string[] = [
  "dependsOn",
  "includes",
  "prepends",
  "setup",
  "start",
];

export function checkPlugin(action: string, value: unknown): asserts value is Plugin<object> {
  expect(action, isRecord(value), "a plugin, such as { name, setup }", value);
  const { name, dependsOn, includes, prepends, setup, start } = value;
  checkNames(action, [name]);
  // An instance has fields of its own. But if it has nothing of a plugin, one of them is a slip.
  const mayHaveFields = !isPlainObject(value) && PLUGIN_KEYS.some((key) => key in value);
  if (!mayHaveFields) {
    checkKeys(action, "option", value, ["name", "version", "description", ...PLUGIN_KEYS]);
  }
  for (const [key, list] of Object.entries({ dependsOn, includes, prepends })) {
    expect(action, Array.isArray(list ?? []), `an array as "${key}" of ${show(name)}`, list);
  }
  for (const [key, given] of Object.entries({ setup, start })) {
    const runs = given === undefined || typeof given === "function";
    expect(action, runs, `a function as "${key}" of ${show(name)}`, given);
  }
  // Once begun it can't be stopped, and nothing would take off what it adds later.
  if (isBuiltIn(setup, "AsyncFunction")) {
    refuse(
      `load plugin ${show(name)}`,
      "its setup is async, and changes after an await would be missed; " +
        "keep setup synchronous, and do what has to wait in start",
    );
  }
}
