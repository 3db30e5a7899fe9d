import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { after, around, before, halt, HookChain, onError } from "@hookmix/core";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { warningsOf } from "../../tests/helpers/warnings.ts";

const spec = fc.record({
  kind: fc.constantFrom("before", "before", "after", "after", "around", "error"),
  does: fc.constantFrom("", "", "", "", "halt", "throw", "add", "remove", "retry", "answer"),
  prepend: fc.boolean(),
  stage: fc.constantFrom(undefined, undefined, 0, -1, 2, Infinity),
  once: fc.constantFrom(false, false, false, true),
  off: fc.constantFrom(false, false, false, true),
  waits: fc.boolean(),
});
const steps = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: fc.record({ add: spec }) },
    { weight: 2, arbitrary: fc.record({ remove: fc.nat() }) },
    { weight: 3, arbitrary: fc.record({ call: fc.constantFrom("ok", "ok", "bad") }) },
  ),
  { maxLength: 40, size: "max" },
);

/** The contract, written as plainly as possible. */
function modelEngine(body: Loose) {
  let list: Loose[] = [];
  const add = (kind: string, fn: Loose, options: Loose) => {
    const entry = { kind, fn, options, spent: false };
    list = options.prepend ? [entry, ...list] : [...list, entry];
    return { remove: () => list = list.filter((other) => other !== entry) };
  };
  const applies = (entry: Loose) => {
    if (entry.spent || entry.options.unless?.()) return false;
    if (entry.options.once) [entry.spent, list] = [true, list.filter((other) => other !== entry)];
    return true;
  };
  const call = (arg: string) => {
    const hooks = [-1, 0, 2, Infinity].flatMap((stage) =>
      list.filter((entry) => (entry.options.stage ?? 0) === stage)
    );
    const of = (...kinds: string[]) => hooks.filter((entry) => kinds.includes(entry.kind));
    let halted = false;
    const inner = ([entry, ...rest]: Loose[]): unknown => {
      if (!entry) return body(arg);
      if (!applies(entry)) return inner(rest);
      const value = entry.fn(null, () => (halted = false, inner(rest)));
      if (value?.["hookmix.halt"]) return (halted = true, value.value);
      return entry.kind === "around" ? value : inner(rest);
    };
    try {
      const result = inner(of("before", "around"));
      for (const entry of halted ? [] : of("after")) if (applies(entry)) entry.fn(null, { result });
      return result;
    } catch (error) {
      for (const entry of of("error")) {
        const value = applies(entry) && entry.fn(null, { error });
        if (value?.["hookmix.halt"]) return value.value;
      }
      throw error;
    }
  };
  return { add, call };
}

function methodEngine(body: Loose, { async, where, padded }: Loose) {
  const method = async ? async (arg: string) => await body(arg) : body;
  const member = where === "getter" ? { get: () => method(current) } : { value: method };
  const parent = Object.defineProperty({}, "go", { ...member, configurable: true });
  const target = where === "inherited" ? Object.create(parent) : parent;
  const original = Object.getOwnPropertyDescriptors(target);
  // Enough idle hooks to keep every call off the fast paths.
  const padding = Array.from({ length: padded ? 9 : 0 }, () => onError(target, "go", () => {}));
  let current: string;
  return {
    add: (kind: string, ...rest: unknown[]) =>
      loose({ before, after, around, error: onError })[kind](target, "go", ...rest),
    call: (arg: string) => (current = arg, where === "getter" ? target.go : target.go(arg)),
    check() {
      for (const handle of padding) handle.remove();
      assertEquals(Object.getOwnPropertyDescriptors(target), original);
    },
  };
}

function chainEngine(body: Loose, async: boolean) {
  const chain = new HookChain("go");
  return {
    add: chain.add.bind(chain),
    call: (arg: string) => chain.run(null, async ? async () => await body(arg) : () => body(arg)),
  };
}

async function play(script: Loose[], makeEngine: Loose, async: boolean) {
  const log: unknown[] = [];
  const handles: Loose[] = [];
  const engine = makeEngine((arg: string) => {
    log.push(`body ${arg}`);
    if (arg === "bad") throw "body failed";
    return "done";
  });
  const add = ({ kind, does, prepend, stage, once, off, waits }: Loose) => {
    const id = handles.length;
    const hook = (_self: unknown, second: Loose) => {
      log.push([id, second.result, second.error]);
      if (does === "throw") throw `${id} failed`;
      if (does === "halt") return halt(`${id} halted`);
      if (does === "add") add({ kind: id % 2 ? "before" : "after" });
      if (does === "remove") handles[(id * 7 + 1) % handles.length].remove();
      if (kind !== "around" || does === "answer") return `${id} answered`;
      const then = (value: Loose, next: Loose) => async ? value.then(next) : next(value);
      const result = does === "retry" ? then(second(), () => second()) : second();
      return id % 2 ? result : then(result, (value: unknown) => `${id}(${value})`);
    };
    const slow = async (self: unknown, second: unknown) => (await null, hook(self, second));
    const options = { prepend, stage, once, unless: off ? () => true : undefined };
    handles.push(engine.add(kind, async && waits ? slow : hook, options));
  };
  for (const step of script) {
    if (step.add) add(step.add);
    else if (!step.call) handles[step.remove % handles.length]?.remove();
    else if (async) log.push(await engine.call(step.call).catch((error: unknown) => ({ error })));
    else {
      try {
        log.push(engine.call(step.call));
      } catch (error) {
        log.push({ error });
      }
    }
  }
  for (const parity of [1, 0]) handles.forEach((each, at) => at % 2 === parity && each.remove());
  engine.check?.();
  return log;
}

function agreesWithModel(name: string, makeEngine: Loose, async: boolean) {
  Deno.test(`random scripts on ${async ? "an async" : "a sync"} ${name} match the model`, async () => {
    // An after hook that halts is warned of.
    await warningsOf(() =>
      fc.assert(
        fc.asyncProperty(steps, async (script) => {
          assertEquals(
            await play(script, makeEngine, async),
            await play(script, modelEngine, false),
          );
        }),
        { seed: 20261221, numRuns: 300 },
      )
    );
  });
}

for (const async of [false, true]) {
  agreesWithModel("chain", (body: Loose) => chainEngine(body, async), async);
  for (const where of async ? ["own", "inherited"] : ["own", "inherited", "getter"]) {
    for (const padded of [false, true]) {
      const name = `${where} member, on the ${padded ? "general path" : "fast paths"},`;
      agreesWithModel(name, (body: Loose) => methodEngine(body, { async, where, padded }), async);
    }
  }
}
