// What browsers send, and what frameworks make of it.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { mix } from "@hookmix/core";
import { AcceptsInput, attributes, type Permitted } from "@hookmix/concerns";
import {
  boolean,
  choice,
  file,
  integer,
  list,
  many,
  number,
  one,
  schema,
  text,
} from "@hookmix/concerns/types";
import { type Loose, loose } from "../../../tests/helpers/loose.ts";
import { warningsOf } from "../../../tests/helpers/warnings.ts";

class Wishes
  extends mix(attributes({ quiet: boolean({ default: false }), days: list(choice([1, 2])) })) {}
class Line extends mix(
  attributes({
    id: integer(),
    sku: text(),
    wrap: boolean({ default: false }),
    photo: file(),
    wishes: one(Wishes),
  }),
) {}
class Order extends mix(
  attributes({
    note: text(),
    count: integer(),
    price: number(),
    gift: boolean({ default: false }),
    tags: list(text()),
    sizes: list(integer()),
    photo: file(),
    papers: list(file()),
    look: schema(z.object({ theme: z.string(), fonts: z.array(z.string()).optional() })),
    wishes: one(Wishes),
    lines: many(Line, { key: "id", skipBlank: true }),
  }),
  AcceptsInput,
) {}

const WISHES = ["quiet", "days"] as const;
const PERMITTED: Permitted<Order> = [
  ...["note", "count", "price", "gift", "tags", "sizes", "photo", "papers", "look"] as const,
  { wishes: WISHES, lines: ["id", "sku", "wrap", "photo", { wishes: WISHES }] },
];

const posted = (query: string, order = new Order()) =>
  order.accept(new URLSearchParams(query), PERMITTED);
const errorsOf = (order: Order) => (order.isValid(), order.errorMessages());
const unchosen = () => new File([], "", { type: "application/octet-stream" });

Deno.test("what is absent applies to a one record that exists, and makes none", () => {
  const wishes = { quiet: true, days: [1] };
  const order = posted("lines[0][id]=1", Order.hydrate({ wishes, lines: [{ id: 1, wishes }] }));
  const none = { quiet: false, days: [] };
  assertEquals([order.wishes?.toObject(), order.lines[0]?.wishes?.toObject()], [none, none]);
  assert(!posted("").isChanged());
});

Deno.test("what is absent goes round a cycle of records once", () => {
  class Ring
    extends mix(attributes({ on: true, next: one((): new () => Ring => Ring) }), AcceptsInput) {}
  const permitted: Loose = ["on"];
  permitted.push({ next: permitted });
  const ring = Ring.build({ next: {} });
  ring.next!.next = ring;
  ring.accept(new URLSearchParams("on=on"), permitted);
  assertEquals([ring.isValid(), ring.on, ring.next!.on], [true, true, false]);
});

Deno.test("a file input that was left alone is not given", () => {
  const photo = new File(["a"], "a.png");
  const form = new FormData();
  form.append("photo", unchosen());
  form.append("papers[]", unchosen());
  const inputs = [
    form,
    { photo: unchosen(), "papers[]": [unchosen()] },
    new URLSearchParams("photo="),
  ];
  for (const input of inputs) {
    const order = Order.hydrate({ photo, papers: [photo] }).accept(input, PERMITTED);
    assertEquals([order.isChanged(), errorsOf(order)], [false, []]);
  }
});

Deno.test("the names of a form are read in any object, where what is absent is untouched", () => {
  const order = Order.hydrate({ gift: true, wishes: { quiet: true } }).accept({
    "lines[1][sku]": "nib",
    lines: [{ sku: "pen", "wishes.quiet": true }],
    "wishes.days[]": "2",
    note: "a\r\nb",
    "note.other": 1,
  }, PERMITTED);
  assertEquals(order.lines.map(({ sku, wishes }) => [sku, wishes?.quiet]), [["pen", true], [
    "nib",
    undefined,
  ]]);
  assertEquals([order.gift, order.wishes?.toObject(), order.note], [true, {
    quiet: true,
    days: [2],
  }, "a\r\nb"]);
});

Deno.test("with { form: true }, a parsed body is read wholly as a form", () => {
  const order = Order.hydrate({ sizes: [1], wishes: { quiet: true } }).accept(
    {
      gift: ["0", "on"],
      tags: "one",
      wishes: { days: { 30: "1", 4: "2" } },
      lines: { 101: { sku: "ink" }, 7: { sku: "pen", wrap: ["0", "1"] } },
    },
    PERMITTED,
    { form: true },
  );
  assertEquals([order.gift, order.tags, order.sizes], [true, ["one"], []]);
  assertEquals(order.wishes?.toObject(), { quiet: false, days: [2, 1] });
  assertEquals(order.lines.map(({ sku, wrap }) => [sku, wrap]), [["pen", true], ["ink", false]]);
  assertThrows(
    () => order.accept({}, [], loose({ from: true })),
    TypeError,
    'unknown option "from"',
  );
  assertThrows(() => order.accept({}, [], loose({ form: 1 })), TypeError, "true or false");
});

Deno.test("a nested name that is permitted twice takes the names of both lists", () => {
  const permitted: Permitted<Order> = [
    { lines: ["id", "sku", { wishes: ["quiet"] }] },
    { lines: ["wrap", { wishes: ["days"] }] },
  ];
  const wishes = { quiet: true, days: [1] };
  const line = { id: 1, sku: "nib", wrap: true, photo: null, wishes };
  const order = Order.hydrate({ lines: [{ id: 1 }] }).accept({ lines: [line] }, permitted);
  assertEquals<unknown>(order.toObject().lines, [line]);
});

Deno.test("a form's line break is one character, and stored text with others is not edited by it", () => {
  const order = posted("note=a%0D%0Ab&tags=c%0D%0Ad&look[theme]=e%0D%0Af");
  assertEquals([order.note, order.tags, order.look?.theme], ["a\nb", ["c\nd"], "e\nf"]);
  assert(!posted("note=a%0D%0Ab", Order.hydrate({ note: "a\r\nb" })).isChanged());
});

Deno.test("a form's blank items are dropped, and its directions are passed over", () => {
  const order = posted("tags[]=&tags[]=a&tags.dir=ltr&sizes[0]=+&sizes[1]=2&note=hi&note.dir=rtl");
  assertEquals([order.tags, order.sizes, order.note, errorsOf(order)], [["a"], [2], "hi", []]);
});

Deno.test("in a form, 12.000 is refused as an integer, and taken as a number or from JSON", () => {
  const order = posted("count=12.000&sizes=1.000.000&sizes=2.00&price=12.000");
  assertEquals(errorsOf(order).map((each) => each.split(",")[0]), [
    "Count has a point",
    "Sizes[0] has a point",
  ]);
  assertEquals([order.price, order.accept({ count: "12.000" }, PERMITTED).count], [12, 12]);
});

Deno.test("the parts of a name spell out the value of a schema", () => {
  const order = posted("look[theme]=dark&look[fonts][]=a&look[fonts][]=b&look[__proto__][x]=1");
  assertEquals(order.look, { theme: "dark", fonts: ["a", "b"] });
});

Deno.test("skipBlank passes over a new row in which nothing was typed or ticked, and no other", () => {
  const rows = [
    "lines[0][id]=1&lines[0][sku]=",
    "lines[1][id]=&lines[1][sku]=+&lines[1][wrap]=0&lines[1][photo]=&lines[1][wishes][days][]=",
    "lines[2][sku]=&lines[2][wrap]=on",
    "lines[3][sku]=&lines[3][wishes][days]=1",
    "lines[4][sku]=0",
  ];
  const order = posted(rows.join("&"), Order.hydrate({ lines: [{ id: 1, sku: "pen" }] }));
  assertEquals(order.lines.map(({ id, sku, wrap }) => [id, sku, wrap]), [
    [1, "", false],
    [null, "", true],
    [null, "", false],
    [null, "0", false],
  ]);
});

Deno.test("an async normalizer makes input invalid, with one warning that says why", async () => {
  class Slow extends Order {}
  Slow.normalizes("note", z.string().refine(() => Promise.resolve(true)));
  const warnings = await warningsOf(() => {
    for (const _time of [1, 2]) {
      assertEquals(errorsOf(posted("note=a", new Slow())), ["Note is invalid"]);
    }
  });
  assertEquals(warnings.map((each) => /"note" of Slow .* either it is async/.test(each)), [true]);
});

Deno.test("rows that a parser has jumbled are refused, and no line is dropped", () => {
  for (const lines of [{ 0: { id: "1" }, new1: { sku: "pad" } }, ["", { id: ["1", "2"] }]]) {
    const order = Order.hydrate({ lines: [{ id: 1 }, { id: 2 }] });
    order.accept({ lines }, PERMITTED, { form: true });
    assertEquals([order.isValid(), order.isChanged()], [false, false]);
  }
});

Deno.test("line breaks are plain also inside an object that a parser has made", () => {
  const order = new Order().accept({ look: { theme: "a\r\nb" } }, PERMITTED, { form: true });
  assertEquals(order.look, { theme: "a\nb" });
});
