// Promises that have members, a class or a `then` of their own.

import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { types } from "node:util";
import { after, around, halt, HookChain, onError, trace } from "@hookmix/core";
import { type Loose, loose } from "../../tests/helpers/loose.ts";

const tick = () => new Promise((resolve) => setTimeout(resolve));

class Job extends Promise<number> {
  #state = "new";
  static run(outcome: Promise<number>): Job {
    const job = new Job((resolve, reject) => void outcome.then(resolve, reject));
    job.#state = "running";
    return job;
  }
  get state() {
    return this.#state;
  }
  cancel() {
    this.#state = "cancelled";
    return this;
  }
  async doubled() {
    return await this * 2;
  }
}

/** Like an HTTP client's: its constructor takes no executor, and `then` reads a body, once. */
class Reply extends Promise<number> {
  readonly #response: Promise<Response>;
  readonly #change: (value: number) => number;
  #parsed: Promise<number> | undefined;
  constructor(response: Promise<Response>, change = (value: number) => value) {
    super((resolve) => resolve(0));
    this.#response = response;
    this.#change = change;
  }
  override then(fulfilled?: Loose, rejected?: Loose): Loose {
    this.#parsed ??= this.#response.then((response) => response.json()).then(this.#change);
    return this.#parsed.then(fulfilled, rejected);
  }
  async doubled() {
    return await loose(this) * 2;
  }
  raw() {
    return this.#response;
  }
  mapped(change: (value: number) => number) {
    return new Reply(this.#response, change);
  }
}

const KINDS: Record<string, (outcome: Promise<number>) => Loose> = {
  "a promise with properties": (outcome) =>
    Object.assign(outcome, { doubled: async () => await outcome * 2 }),
  "a subclass": Job.run,
  "a lazy subclass": (outcome) => new Reply(outcome.then((value) => Response.json(value))),
};

const HOOKS: Record<string, (api: Loose) => unknown> = {
  after: (api) => after(api, "get", () => {}),
  onError: (api) => onError(api, "get", () => {}),
  "an async after": (api) => after(api, "get", tick),
  "an around that maps": (api) => around(api, "get", (_api, go: Loose) => go().then(Number)),
  "an async around": (api) => around(api, "get", async (_api, go: Loose) => await go()),
  trace: (api) => trace(api, () => {}),
  "many hooks": (api) => Array.from({ length: 9 }, () => after(api, "get", () => {})),
  "hooks at two levels"(api) {
    after(Object.getPrototypeOf(api), "get", () => {});
    onError(api, "get", () => {});
  },
};

function apiOf(make: (outcome: Promise<number>) => unknown): Loose {
  return Object.create({
    get: (value: number) => make(value < 0 ? Promise.reject("refused") : Promise.resolve(value)),
  });
}

for (const [kind, make] of Object.entries(KINDS)) {
  Deno.test(`${kind} keeps its class and its members under each hook`, async () => {
    for (const [name, hook] of Object.entries(HOOKS)) {
      const api = apiOf(make);
      const { constructor } = api.get(1);
      hook(api);
      assertStrictEquals(api.get(1).constructor, constructor);
      assert(types.isPromise(api.get(1)), name);
      assertEquals([await api.get(1), await api.get(2).doubled()], [1, 4], name);
    }
  });

  // The test runners fail a test that leaves a rejection unhandled.
  Deno.test(`a rejection of ${kind} can be caught directly or through a member`, async () => {
    for (const [name, hook] of Object.entries(HOOKS)) {
      const api = apiOf(make);
      hook(api);
      assertEquals(await assertRejects(async () => await api.get(-1)), "refused", name);
      assertEquals(await api.get(-1).doubled().catch(String), "refused", name);
      await tick();
    }
  });

  Deno.test(`${kind} settles as the hooked call does`, async () => {
    const api = apiOf(make);
    after(api, "get", (_api, { result }) => result === 2 && loose(null).fail);
    onError(api, "get", (_api, { error }) => error === "refused" && halt(0));
    assertEquals(await api.get(-1), 0);
    await assertRejects(async () => await api.get(2), TypeError);
  });

  Deno.test(`hooks see the outcome of ${kind}, however the caller takes it`, async () => {
    const api = apiOf(make);
    const seen: unknown[] = [];
    after(api, "get", (_api, { result }) => void seen.push(result));
    onError(api, "get", (_api, { error }) => void seen.push(error));
    await api.get(1).doubled();
    await api.get(-1).doubled().catch(() => {});
    assertEquals(seen, [1, "refused"]);
    api.get(3);
    await tick();
    assertEquals(seen, [1, "refused", 3]);
  });

  Deno.test(`${kind} keeps its members through a chain`, async () => {
    const chain = new HookChain("get");
    chain.add("around", (_self, proceed) => void proceed());
    chain.add("after", () => {});
    assertEquals(await chain.run(null, () => make(Promise.resolve(2))).doubled(), 4);
  });
}

Deno.test("members work on the private state of the method's own promise, and can be chained", () => {
  const api = apiOf(Job.run);
  after(api, "get", () => {});
  const job = api.get(1);
  assertEquals(job.state, "running");
  assertStrictEquals(job.cancel(), job);
  assertEquals(job.state, "cancelled");
});

Deno.test("hooks leave a body unread that the caller reads through a member", async () => {
  const api = apiOf(KINDS["a lazy subclass"]!);
  const seen: unknown[] = [];
  after(api, "get", (_api, { result }) => void seen.push(result));
  const response = await api.get(1).raw();
  await tick();
  assertEquals(await response.json(), 1);
  assertEquals(await api.get(2).mapped((value: number) => value * 10), 20);
  assertEquals(seen, [response, 20]);
});
