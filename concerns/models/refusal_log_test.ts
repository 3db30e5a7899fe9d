import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { mix } from "@hookmix/core";
import { AcceptsInput, attributes } from "@hookmix/concerns";
import { integer } from "@hookmix/concerns/types";

class Sums extends mix(attributes({ a: integer(), b: integer(), c: integer() }), AcceptsInput) {}

const step = fc.record({
  does: fc.constantFrom("refuse", "refuse", "accept", "restore", "copy"),
  name: fc.constantFrom("a", "b", "c"),
  which: fc.nat(),
});

Deno.test("a record and its shallow copies each keep their own refusals, in order", () => {
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
    const all: [Sums, Map<string, string>][] = [[new Sums(), new Map()]];
    for (const [at, { does, name, which }] of steps.entries()) {
      const [record, refused] = all[which % all.length]!;
      if (does === "copy") all.push([Object.assign(new Sums(), record), new Map(refused)]);
      else if (does === "restore") record.restoreAttributes(name);
      else record.accept({ [name]: does === "refuse" ? `bad ${at}` : 1 }, [name]);
      if (does === "refuse") refused.set(name, `bad ${at}`);
      else if (does !== "copy") refused.delete(name);

      for (const [each, expected] of all) {
        each.isValid();
        const names = each.errorDetails.map(({ path }) => path[0] as "a");
        assertEquals(names.map((name) => [name, each.inputFor(name)]), [...expected]);
      }
    }
  });
  fc.assert(property, { seed: 24, numRuns: 200 });
});
