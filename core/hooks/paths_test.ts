import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { after, around, before, halt, HookChain, onError } from "@hookmix/core";
import { compileHooks } from "@hookmix/core/compile";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

// The model in model_test.ts knows order. These cases also mix promises with plain functions, and
// vary the arguments, where the only reference is the general path.
const hookOf = (...kinds: string[]) =>
  fc.record({
    kind: fc.constantFrom(...kinds),
    does: fc.constantFrom("", "", "", "halt", "throw", "write", "object", "retry", "swap", "skip"),
    gives: fc.constantFrom("value", "value", "promise", "later"),
    async: fc.constantFrom(false, false, false, true),
    parallel: fc.constantFrom(false, false, true),
  });
const scenario = fc.record({
  hooks: fc.oneof(
    fc.tuple(hookOf("around")),
    fc.tuple(
      fc.array(hookOf("before"), { maxLength: 3 }),
      hookOf("around"),
      fc.array(hookOf("after", "after", "error"), { maxLength: 4 }),
    ).map((parts) => parts.flat()),
    fc.array(hookOf("before", "before", "after", "after", "error"), { maxLength: 6 }),
  ),
  args: fc.array(fc.constantFrom(1, "two", undefined), { maxLength: 6 }),
  async: fc.boolean(),
  turns: fc.array(fc.constantFrom("value", "nothing", "halt", "promise", "throw", "reject"), {
    minLength: 2,
    maxLength: 2,
  }),
});

function bodyOf({ async, turns }: Loose, log: unknown[]) {
  let turn = 0;
  function body(this: Loose, ...args: unknown[]) {
    log.push(["body", this.id, args]);
    const does = turns[turn++ % 2];
    if (does === "throw") throw "thrown";
    if (does === "reject") return handled(Promise.reject("rejected"));
    if (does === "promise") return Promise.resolve("promised");
    return does === "halt" ? halt("data") : does === "value" ? "value" : undefined;
  }
  return !async ? body : async function (this: unknown, ...args: unknown[]) {
    return await body.apply(this, args);
  };
}

function handled(value: unknown) {
  if (value instanceof Promise) value.catch(() => {});
  return value;
}

function hookFor({ kind, does, gives }: Loose, id: number, log: unknown[]) {
  const hook = (self: Loose, ...rest: Loose[]) => {
    const call = rest.at(-1);
    log.push([id, self.id, { ...call, args: [...call.args], error: String(call.error) }]);
    if (does === "throw") throw `${id} failed`;
    if (does === "halt") return halt(`${id} halted`);
    if (does === "write") call.args[0] = `${id} wrote`;
    if (kind !== "around" || does === "skip") return does === "object" ? {} : undefined;
    const proceed = (...args: unknown[]) => {
      const value = handled(rest[0](...args));
      log.push(["proceed gave a promise", value instanceof Promise]);
      return value;
    };
    if (does === "retry") proceed();
    const result = does === "swap" ? proceed("other") : proceed();
    return does === "object" ? {} : result;
  };
  return (...args: [Loose, ...Loose[]]) =>
    handled(
      gives === "later"
        ? Promise.resolve().then(() => hook(...args))
        : gives === "promise"
        ? Promise.resolve(hook(...args))
        : hook(...args),
    );
}

const HOSTS: Record<string, Loose> = {
  "an own method": (body: Loose) => methodHost({ id: "self", go: body }),
  "an inherited method": (body: Loose) => methodHost(Object.create({ id: "self", go: body })),
  "a chain"(body: Loose) {
    const chain = new HookChain("go");
    return { add: chain.add.bind(chain), call: () => chain.run({ id: "self" }, body) };
  },
};

function methodHost(target: Loose) {
  return {
    add: (kind: string, ...rest: unknown[]) =>
      loose({ before, after, around, error: onError })[kind](target, "go", ...rest),
    call: (args: unknown[]) => target.go(...args),
  };
}

async function play(script: Loose, makeHost: Loose, padded: boolean) {
  const log: unknown[] = [];
  const host = makeHost(bodyOf(script, log));
  script.hooks.forEach((spec: Loose, id: number) =>
    host.add(spec.kind, hookFor(spec, id, log), {
      async: spec.async,
      name: `hook ${id}`,
      parallel: spec.parallel && ["before", "after"].includes(spec.kind),
    })
  );
  // The fast path takes no more than three after hooks.
  for (let at = 0; padded && at < 4; at++) host.add("after", () => {});
  let outcome;
  try {
    const value = host.call(script.args);
    outcome = value instanceof Promise
      ? await value.then((resolved) => ({ resolved }), (error) => ({ rejected: String(error) }))
      : { value };
  } catch (error) {
    outcome = { thrown: String(error) };
  }
  // Lets a hook that was refused for giving a promise finish.
  for (let at = 0; at < 10; at++) await null;
  return { log, outcome };
}

for (const [name, makeHost] of Object.entries(HOSTS)) {
  Deno.test(`on ${name}, the fast path does what the general path does`, async () => {
    // An after hook that halts is warned of.
    await warningsOf(() =>
      fc.assert(
        fc.asyncProperty(scenario, async (script) => {
          assertEquals(await play(script, makeHost, false), await play(script, makeHost, true));
        }),
        { seed: 20261221, numRuns: 3000 },
      )
    );
  });
}

const anyHooks = fc.array(hookOf("before", "around", "around", "after", "error"), { maxLength: 6 });

for (const [name, makeHost] of Object.entries(HOSTS)) {
  Deno.test(`on ${name}, compiled code does what the general path does`, async () => {
    // An after hook that halts is warned of.
    await warningsOf(() =>
      fc.assert(
        fc.asyncProperty(scenario, anyHooks, async (rest, hooks) => {
          const expected = await play({ ...rest, hooks }, makeHost, true);
          const compiled = compileHooks();
          assertEquals(
            await play({ ...rest, hooks }, makeHost, false).finally(compiled.remove),
            expected,
          );
        }),
        { seed: 20261221, numRuns: 1500 },
      )
    );
  });
}
