import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { before, halt, trace } from "@hookmix/core";

function setUp() {
  class Store {
    get(key: string) {
      return key.length;
    }
    static open() {}
  }
  class Remote extends Store {
    async put(ok: boolean) {
      if (!await ok) throw "refused";
    }
  }
  const events: string[] = [];
  const listener = ({ self: _self, ...event }: { self: unknown }) =>
    events.push(Object.entries(event).sort().map(([, value]) => value).join(" "));
  return { Remote, events, listener };
}

Deno.test("trace reports calls, results and errors until it is removed", async () => {
  const { Remote, events, listener } = setUp();
  const original = Object.getOwnPropertyDescriptors(Remote.prototype);
  const handle = trace(Remote, listener);
  new Remote().get("ab");
  await assertRejects(() => new Remote().put(false));
  handle.remove();
  new Remote().get("x");
  assertEquals(events, [
    "ab get call",
    "ab get 2 result",
    "false put call",
    "false refused put error",
  ]);
  assertEquals(Object.getOwnPropertyDescriptors(Remote.prototype), original);
});

Deno.test("trace takes a pattern and statics, and reports a halted call", async () => {
  const { Remote, events, listener } = setUp();
  before(Remote, "get", () => halt(9));
  trace(Remote, listener, { match: /^g/g });
  trace(Remote, listener, { static: true });
  await new Remote().put(true);
  new Remote().get("a");
  Remote.open();
  assertEquals(events, ["a get call", "a get 9 result", " open call", " open  result"]);
});

Deno.test("a listener may call what it traces", () => {
  const lines: string[] = [];
  const logger = { log: (line: string) => lines.push(line) };
  trace(logger, (event) => logger.log(event.type));
  logger.log("hello");
  assertEquals(lines, ["call", "hello", "result"]);
});

Deno.test("trace refuses a pattern that matches nothing", () => {
  const { Remote, listener } = setUp();
  assertThrows(() => trace(Remote, listener, { match: /zzz/ }), TypeError, "no method matches");
});
