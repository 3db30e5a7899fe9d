import { assert, assertEquals } from "@std/assert";
import { after, around, before, type Handle } from "@hookmix/core";
import { readCases } from "../../tests/oracle/cases.ts";
import { callbackFor, observe, optionsFor } from "../../tests/oracle/replay.ts";
import { loose } from "../../tests/helpers/loose.ts";

for (const async of [false, true]) {
  Deno.test(`hooks on ${async ? "async" : "sync"} methods agree with the Rails oracle`, async () => {
    const cases = readCases("callbacks").filter((each) => Object.keys(each.classes).length === 1);
    assert(cases.length > 100);
    for (const { steps, expect } of cases) {
      class Sync {
        log: string[] = [];
        save(): unknown {
          this.log.push("body");
          return "done";
        }
      }
      class Async extends Sync {
        override async save() {
          await null;
          return super.save();
        }
      }
      const A = async ? Async : Sync;
      const handles = new Map<string, Handle>();
      for (const step of steps) {
        const add = loose({ before, around, after }[step.kind]);
        if (step.op === "skip") handles.get(step.id)!.remove();
        else handles.set(step.id, add(A, "save", callbackFor(step, async), optionsFor(step)));
      }
      assertEquals(await observe(new A(), async), expect.A, JSON.stringify(steps));
    }
  });
}
