import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { EventEmitter } from "node:events";
import { after, around, before, halt } from "@hookmix/core";
import { loose } from "../../tests/helpers/loose.ts";

const descriptors = Object.getOwnPropertyDescriptors;

function newWindow() {
  return class Window {
    #text = "";
    get text() {
      return this.#text;
    }
    set text(text) {
      this.#text = text;
    }
    static open() {
      return this.name;
    }
  };
}

Deno.test("a getter and a setter are hooked apart, own or inherited", () => {
  for (const Window of [newWindow(), class extends newWindow() {}]) {
    const original = descriptors(Window.prototype);
    const window = new Window();
    const setter = around(Window, "text=", (_self, proceed, { args }) => proceed(args[0].trim()));
    window.text = " a ";
    assertEquals(window.text, "a");
    const getter = around(Window, "text", (_self, proceed) => `<${proceed()}>`);
    setter.remove();
    window.text = " b ";
    assertEquals(window.text, "< b >");
    getter.remove();
    assertEquals(descriptors(Window.prototype), original);
  }
});

Deno.test("a static hook gets the class that was called as self", () => {
  const Window = newWindow();
  class Dialog extends Window {}
  around(Window, "open", (self, proceed) => `${self.name}:${proceed()}`, { static: true });
  assertEquals(Dialog.open(), "Dialog:Dialog");
});

Deno.test("a hook on one object spares the others and adds no enumerable key", () => {
  const [hooked, other] = [new Map(), new Map()];
  const hook = spy();
  const handle = before(hooked, "set", hook);
  hooked.set(1, 1);
  other.set(1, 1);
  assertSpyCalls(hook, 1);
  assertEquals(Object.keys(hooked), []);
  handle.remove();
  assertEquals(Reflect.ownKeys(hooked), []);
});

Deno.test("a hook reaches subclasses once, and never a parent or a sibling", () => {
  class Animal {
    speak() {
      return "...";
    }
  }
  class Dog extends Animal {}
  class Cat extends Animal {}
  class Puppy extends Dog {
    override speak() {
      return `${super.speak()}?`;
    }
  }
  around(Dog, "speak", (_dog, proceed) => `[${proceed()}]`);
  const all = () => [Animal, Cat, Dog, Puppy].map((cls) => new cls().speak());
  assertEquals(all(), ["...", "...", "[...]", "[...]?"]);
  Animal.prototype.speak = () => "hi";
  assertEquals(all(), ["hi", "hi", "[hi]", "[hi]?"]);
  Reflect.deleteProperty(Animal.prototype, "speak");
  assertThrows(() => new Dog().speak(), TypeError, "no longer defined");
});

Deno.test("toString, symbols and names that end in = can be hooked", () => {
  class Bag {
    *[Symbol.iterator]() {
      yield 1;
    }
    "<="() {
      return true;
    }
  }
  const names: unknown[] = [];
  before(Bag, [Symbol.iterator, "<="], (_bag, { method }) => names.push(method));
  before(Bag, "toString", () => halt("bag"));
  assertEquals([...new Bag(), new Bag()["<="](), `${new Bag()}`], [1, true, "bag"]);
  assertEquals([names, `${{}}`], [[Symbol.iterator, "<="], "[object Object]"]);
});

Deno.test("Map, EventEmitter and console can be hooked and restored", () => {
  const originals = () => [Map.prototype.has, EventEmitter.prototype.emit, console.debug];
  const expected = originals();
  const [map, emitter] = [new Map(), new EventEmitter()];
  const seen: unknown[] = [];
  {
    using _map = after(Map, "has", (self, { result }) => self === map && seen.push(result));
    using _emitter = before(EventEmitter, "emit", (self) => self === emitter && seen.push("emit"));
    using _console = before(console, "debug", (_console, { args }) => (seen.push(...args), halt()));
    map.has(1);
    emitter.emit("x");
    console.debug("quiet");
  }
  assertEquals([seen, originals()], [[false, "emit", "quiet"], expected]);
});

Deno.test("the built-ins that core itself calls can be hooked", () => {
  const targets = [
    [Array, ["push", "slice", "map", "filter", "every", "some", "forEach", Symbol.iterator]],
    [Set, ["add", "delete", "size"]],
    [WeakMap, ["get", "set"]],
    [Promise, ["then"]],
  ];
  for (const [cls, names] of loose(targets)) {
    for (const name of names) {
      const original = Object.getOwnPropertyDescriptor(cls.prototype, name);
      let calls = 0;
      const hook = () => void calls++;
      const pass = (_self: unknown, proceed: () => unknown) => proceed();
      const handles = [loose(before)(cls, name, hook), loose(around)(cls, name, pass)];
      const self = cls === Promise ? Promise.resolve() : new cls();
      calls = 0;
      if (name === "size") self.size;
      else self[name](() => {});
      const seen = calls;
      handles.forEach((handle) => handle.remove());
      assertEquals(seen, 1, String(name));
      assertEquals(Object.getOwnPropertyDescriptor(cls.prototype, name), original);
    }
  }
});

Deno.test("a hooked method keeps its name, length and own properties", () => {
  const api = { sum: Object.assign(function sum(_a: number, _b: number) {}, { cached: true }) };
  before(api, "sum", () => {});
  assertEquals([api.sum.name, api.sum.length, api.sum.cached], ["sum", 2, true]);
});

Deno.test("another library's wrapper runs once and survives our removal", () => {
  for (const oursFirst of [true, false]) {
    const log: string[] = [];
    const api = { go: () => void log.push("body") };
    const patch = () => {
      const inner = api.go;
      return api.go = () => (log.push("theirs"), inner());
    };
    const early = oursFirst ? undefined : patch();
    const first = before(api, "go", () => log.push("ours"));
    const theirs = early ?? patch();
    const second = after(api, "go", () => log.push("ours too"));
    api.go();
    assertEquals(log.splice(0).sort(), ["body", "ours", "ours too", "theirs"]);
    first.remove();
    second.remove();
    api.go();
    assertEquals(log, ["theirs", "body"]);
    assertStrictEquals(api.go, theirs);
  }
});

Deno.test("a captured method follows later changes, and so does a target frozen since", () => {
  const api = { go: () => 1 };
  const first = around(api, "go", (_api, proceed) => proceed() + 10);
  const captured = api.go;
  around(api, "go", (_api, proceed) => proceed() + 100);
  Object.freeze(api);
  first.remove();
  assert(captured() === 101 && api.go() === 101);
});
