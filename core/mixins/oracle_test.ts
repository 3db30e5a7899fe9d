import { assert, assertEquals } from "@std/assert";
import { extend, include, mix, prepend } from "@hookmix/core";
import { readCases } from "../../tests/oracle/cases.ts";
import { type Loose, loose } from "../../tests/helpers/loose.ts";
import { names, traced, tracedClass } from "../../tests/helpers/mixins.ts";

const VERBS = loose({ include, prepend, extend });

for (const roots of ["with no extends", "that extend a class", "that extend mix(...)"]) {
  Deno.test(`ancestors and super agree with the Ruby oracle, for roots ${roots}`, () => {
    const cases = readCases("ancestry");
    assert(cases.length >= 400);
    for (const { modules, classes, steps, expect } of cases) {
      const named: Loose = {};
      for (const [name, includes] of Object.entries(modules)) {
        named[name] = traced(name, { includes: includes.map((other) => named[other]) });
      }
      // The root's leading includes can be said with mix instead.
      const rest = [...steps];
      const mixed = [];
      while (roots.includes("mix") && rest[0]?.[0] === "include" && rest[0][1] === "A") {
        mixed.push(named[rest.shift()![2]]);
      }
      const Root = roots.includes("mix")
        ? mix(Object, ...mixed)
        : roots.includes("class") && Object;
      const objects: Loose = {};
      for (const [name, parent] of Object.entries(classes)) {
        named[name] = tracedClass(name, parent ? named[parent] : Root);
        objects[name] = new named[name]();
      }
      for (const [verb, host, mixin] of rest) {
        VERBS[verb]((verb === "extend" ? objects : named)[host], named[mixin]);
      }
      for (const [name, expected] of Object.entries(expect)) {
        const context = JSON.stringify({ name, modules, classes, steps });
        const object = objects[name].trace();
        assertEquals({ ancestors: names(named[name]), object }, expected, context);
        assertEquals(names(objects[name]), expected.object, context);
        assertEquals(named[name].trace(), expected.ancestors, context);
        for (const mixin of Object.keys(modules)) {
          assertEquals(objects[name] instanceof named[mixin], object.includes(mixin), context);
        }
      }
    }
  });
}
