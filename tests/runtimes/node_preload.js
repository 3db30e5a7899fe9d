// The suites declare their tests with `Deno.test`, and use nothing else of Deno.
import { test } from "node:test";

globalThis.Deno = { test: (name, run) => test(name, () => run()) };
