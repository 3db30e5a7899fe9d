// The suites declare their tests with `Deno.test`, and use nothing else of Deno.
globalThis.Deno = { test: (name, run) => Bun.jest(Bun.main).test(name, () => run(), 60_000) };
