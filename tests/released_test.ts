// The released core in one program with today's.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as today from "@hookmix/core";
import * as released from "./fixtures/released/core.js";
import type { Loose } from "./helpers/loose.ts";
import { tracedClass } from "./helpers/mixins.ts";

for (
  const [direction, one, other] of [["released, then today's", released, today], [
    "today's, then released",
    today,
    released,
  ]] as Loose
) {
  const traced = (core: Loose, name: string, options = {}) =>
    core.mixin(name, (Base: Loose) => tracedClass(name, Base), options);

  Deno.test(`${direction}: each takes the other's mixins, hosts and objects`, () => {
    const log: string[] = [];
    const A = traced(one, "A", {
      included: (host: Loose) => one.after(host, "trace", () => log.push("A")),
    });
    const [B, C, D] = [traced(other, "B", { includes: [A] }), traced(one, "C"), traced(other, "D")];
    const Host = tracedClass("Host", one.mix(B));
    other.prepend(Host, C);
    one.prepend(Host, D);
    const object = other.extend(
      one.extend(new Host(), traced(other, "E")),
      other.partOf(traced(one, "F"), {}),
    );
    assertEquals([object.trace(), log.splice(0)], [["F", "E", "D", "C", "Host", "B", "A"], ["A"]]);
    assertEquals(one.ancestors(object), other.ancestors(object));
    assert([A, B, C, D].every((each) => object instanceof each && !({} instanceof each)));
    assertThrows(() => other.exclude(Host, A), TypeError, "needs A");

    one.exclude(Host, C);
    other.exclude(Host, B, D);
    assertEquals([new Host().trace(), log], [["Host"], []]);
    assert([A, B, C, D].every((each) => !(new Host() instanceof each)));
  });

  Deno.test(`${direction}: hooks share a method, and take the other's halts`, () => {
    const Host = tracedClass("Host");
    const original = Host.prototype.trace;
    const handle = one.reversible(() => {
      one.around(Host, "trace", (_: Loose, proceed: Loose) => ["one", ...proceed()]);
      other.around(Host, "trace", (_: Loose, proceed: Loose) => ["other", ...proceed()]);
      one.before(Host, "trace", () => other.halt(["halted"]), { once: true });
    });
    assertEquals([new Host().trace(), new Host().trace()], [["one", "other", "halted"], [
      "one",
      "other",
      "Host",
    ]]);
    handle.remove();
    assert(Host.prototype.trace === original);
  });
}
