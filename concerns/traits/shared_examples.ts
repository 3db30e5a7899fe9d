import { checkNames, expect, isRecord, show } from "../support/checks.ts";

/** Declares a concern's tests for one host, with `Deno.test` or the `test` of Node or Bun. */
export type SharedExamples<Subject> = (
  test: (name: string, run: () => Promise<void>) => unknown,
  host: string | { readonly name: string },
  make: () => Subject | Promise<Subject>,
) => void;

/**
 * Tests that a concern ships once and each host runs. Every example gets a new subject from `make`.
 *
 * @throws {TypeError} If the name is no string.
 *
 * @example
 * ```ts
 * import { sharedExamples } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * const likeACollection = sharedExamples<{ size: number }>("a collection", {
 *   "starts empty": (subject) => assertEquals(subject.size, 0),
 * });
 * const names: string[] = [];
 * likeACollection((name) => names.push(name), Set, () => new Set());
 * assertEquals(names, ["Set as a collection: starts empty"]);
 * ```
 */
export function sharedExamples<Subject>(
  name: string,
  examples: Readonly<Record<string, (subject: Subject) => unknown>>,
): SharedExamples<Subject> {
  checkNames("share examples", [name]);
  const action = `share the examples of ${show(name)}`;
  expect(action, isRecord(examples), "an object of examples", examples);
  checkNames(action, Object.keys(examples));
  const list = Object.entries(examples);
  for (const [, run] of list) expect(action, typeof run === "function", "a function", run);

  return (test, host, make) => {
    const label = typeof host === "string" ? host : host?.name;
    expect(action, typeof test === "function", "a test function such as Deno.test", test);
    expect(action, typeof label === "string", "a class or a name as the host", host);
    expect(action, typeof make === "function", "a function that makes a subject", make);
    for (const [title, run] of list) {
      test(`${label} as ${name}: ${title}`, async () => {
        const subject = await make();
        await run(subject);
      });
    }
  };
}
