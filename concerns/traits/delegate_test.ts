import { assertEquals, assertThrows } from "@std/assert";
import { before, mix } from "@hookmix/core";
import { delegate } from "@hookmix/concerns";
import { loose } from "../../tests/helpers/loose.ts";

class Engine {
  #rpm = 0;
  fuel = 10;
  rev(by: number) {
    return this.#rpm += by;
  }
}
const engineOf = (car: { engine?: Engine }) => car.engine;
const HasEngine = delegate(engineOf, { methods: ["rev"], properties: ["fuel"] });

Deno.test("members reach the present target, and methods can be hooked", () => {
  class Car extends mix(HasEngine) {
    engine?: Engine = new Engine();
  }
  const seen: number[] = [];
  before(Car, "rev", (_car, { args: [by] }) => seen.push(by));
  const car = new Car();
  car.fuel--;
  assertEquals([car.rev(2), car.rev(3), car.engine!.fuel, seen], [2, 5, 9, [2, 3]]);
  car.engine = loose({});
  assertThrows(() => car.rev(1), TypeError, '"rev" of Car: its target has no such method');
  car.engine = undefined;
  assertThrows(() => car.fuel, TypeError, '"fuel" of Car: its target is null or undefined');
});

Deno.test("bad delegation is refused at once", () => {
  assertThrows(() => mix(Engine, HasEngine), TypeError, 'overwrite "rev"');
  assertThrows(() => delegate(loose("engine"), {}), TypeError, "a function that picks");
  assertThrows(() => delegate(engineOf, {}), TypeError, "no names");
  assertThrows(() => delegate(engineOf, loose({ methods: "rev" })), TypeError, "an array of names");
});
