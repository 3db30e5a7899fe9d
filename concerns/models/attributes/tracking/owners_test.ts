// Owners and their nested records agree on what was saved. docs/architecture.md has the rule.

import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { mix } from "@hookmix/core";
import { attributes, dumpChanges } from "@hookmix/concerns";
import { integer, many, one, text } from "@hookmix/concerns/types";

class Node extends mix(attributes({
  id: integer(),
  note: text(),
  owner: one((): new () => Node => Node),
  items: many((): new () => Node => Node, { key: "id" }),
})) {}

function orderWithPen(): [Node, Node] {
  const order = Node.hydrate({ id: 1, items: [{ id: 2, note: "pen" }] });
  return [order, order.items[0]!];
}

Deno.test("a record that is saved alone is saved for its owner", () => {
  const [order, line] = orderWithPen();
  line.assign({ note: "nib" }).commitChanges();
  assert(!order.isChanged());
  line.note = "pen";
  assertEquals(dumpChanges(order).items?.map(([item]) => item?.note), ["nib", "pen"]);
});

Deno.test("restoring a former owner keeps what the new one has saved", () => {
  const [order, line] = orderWithPen();
  const other = Node.hydrate({ id: 3 });
  other.items = order.items.splice(0);
  line.note = "nib";
  other.commitChanges();
  order.restoreAttributes();
  assertEquals([line.note, other.isChanged(), order.items[0] === line], ["nib", false, true]);
});

Deno.test("a reference back to the owner is not followed", () => {
  const cart = Node.build({ note: "gift" });
  cart.items = [Node.build({ id: 2, owner: cart })];
  const saved = cart.changes();
  cart.id = 7;
  cart.commitChanges({ ...saved, id: [null, 7] });
  assertEquals([cart.changes(), Object.keys(cart.previousChanges())], [{}, [
    "id",
    "note",
    "items",
  ]]);

  cart.note = "rush";
  assertEquals(Object.keys(cart.changes()), ["note"]);
  cart.items[0]!.note = "ink";
  cart.restoreAttributes("items");
  assertEquals([cart.note, cart.items[0]!.note], ["rush", null]);
});

Deno.test("nothing that is done to a copy reaches a real record", () => {
  const order = Node.hydrate({ items: [{ id: 1, items: [{ id: 2, note: "pen" }] }] });
  const part = order.items[0]!.items[0]!.assign({ note: "nib" });
  for (const copy of order.changes().items!.flat()) {
    copy.restoreAttributes();
    copy.items[0]!.assign({ note: "other" });
    copy.commitChanges();
  }
  assertEquals(part.changes(), { note: ["pen", "nib"] });
});

Deno.test("a frozen record is committed by its owner", () => {
  const order = Node.build({ items: [Object.freeze(Node.build({ note: "pen" })) as Node] });
  order.commitChanges();
  order.restoreAttributes();
  assertEquals([order.isChanged(), order.items[0]!.note], [false, "pen"]);
});

Deno.test("a long ring of records is compared and committed", () => {
  const nodes = Array.from({ length: 5000 }, (_, id) => Node.build({ id }));
  for (const [at, node] of nodes.entries()) node.owner = nodes.at(at - 1)!;
  nodes[0]!.commitChanges(nodes[0]!.changes());
  assert(!nodes[0]!.isChanged());
  nodes[1]!.note = "far";
  assert(nodes[0]!.isChanged());
});

/** A row of the shadow database, or a record of the plain model. Both refer to others by id. */
interface Row {
  note: string | null;
  owner: number[];
  items: number[];
}

const COUNT = 5;
const NESTED = ["owner", "items"] as const;
const idsOf = (held: Node | Node[] | null) => [held ?? []].flat().map(({ id }) => id!);
const rowOf = ({ note, owner, items }: Node): Row => (
  { note, owner: idsOf(owner), items: idsOf(items) }
);

/** The ids in reach of `start`, without going through `root`. */
function reach(rows: Row[], root: number, start: number[]): number[] {
  const found = new Set(start);
  for (const id of found) {
    if (id !== root) {
      for (const other of [...rows[id]!.owner, ...rows[id]!.items]) found.add(other);
    }
  }
  return [...found].filter((id) => id !== root);
}

const changesOf = (node: Node) => node.changes();

/** What an application would write for `changes`, knowing nothing else. */
function updatesFor(
  root: number,
  changes: ReturnType<typeof changesOf>,
): Map<number, Partial<Row>> {
  const updates = new Map<number, Partial<Row>>();
  const due = new Map([[root, changes]]);
  for (const [id, { note, ...others }] of due) {
    const update: Partial<Row> = note ? { note: note[1] } : {};
    for (const name of NESTED) {
      const [from, to] = others[name] ?? [null, null];
      if (String(idsOf(from)) !== String(idsOf(to))) update[name] = idsOf(to);
      for (const copy of [to ?? []].flat()) {
        if (!due.has(copy.id!)) due.set(copy.id!, copy.changes());
      }
    }
    updates.set(id, update);
  }
  return updates;
}

const step = fc.record({
  does: fc.constantFrom(
    ...["note", "note", "own", "disown", "add", "add", "move", "reverse"] as const,
    ...["save", "commit", "begin", "finish", "restore", "restoreItems", "restoreCopies"] as const,
  ),
  id: fc.nat(COUNT - 1),
  other: fc.nat(COUNT - 1),
});

Deno.test("random programs agree with a plain model, and saving reproduces each record", () => {
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
    const nodes = Array.from({ length: COUNT }, (_, id) => Node.hydrate({ id }));
    const model = nodes.map(rowOf);
    const database = nodes.map(rowOf);
    const isSaved = (id: number) => JSON.stringify(model[id]) === JSON.stringify(database[id]);
    let finish = () => {};

    function begin(id: number): () => void {
      const saved = nodes[id]!.changes();
      const updates = updatesFor(id, saved);
      return () => {
        for (const [each, update] of updates) {
          Object.assign(database[each]!, structuredClone(update));
        }
        nodes[id]!.commitChanges(saved);
      };
    }

    for (const { does, id, other } of steps) {
      const [node, row] = [nodes[id]!, model[id]!];
      if (does === "note") node.note = row.note = `note ${other % 2}`;
      if (does === "own") [node.owner, row.owner] = [nodes[other]!, [other]];
      if (does === "disown") [node.owner, row.owner] = [null, []];
      if (does === "add") node.items.push(nodes[other]!), row.items.push(other);
      if (does === "reverse") node.items.reverse(), row.items.reverse();
      if (does === "move") {
        nodes[other]!.items.push(...node.items.splice(0, 1));
        model[other]!.items.push(...row.items.splice(0, 1));
      }
      if (does === "begin") finish = begin(id);
      if (does === "finish") finish(), finish = () => {};
      if (does === "save" || does === "commit") {
        const inReach = [id, ...reach(model, id, [...row.owner, ...row.items])];
        if (does === "save") begin(id)();
        if (does === "commit") {
          for (const each of inReach) database[each] = structuredClone(model[each]!);
          node.commitChanges();
        }
        assertEquals(inReach.filter((each) => !isSaved(each)), []);
      }
      if (does === "restore" || does === "restoreItems") {
        const { owner, items } = database[id]!;
        const isWhole = does === "restore";
        const ids = reach(database, id, isWhole ? [...owner, ...items] : items);
        for (const each of isWhole ? [id, ...ids] : ids) {
          model[each] = structuredClone(database[each]!);
        }
        row.items = [...items];
        node.restoreAttributes(isWhole ? undefined : "items");
      }
      if (does === "restoreCopies") {
        for (const copy of node.changes().items?.flat() ?? []) copy.restoreAttributes();
      }

      assertEquals(nodes.map(rowOf), model);
      for (const [at, each] of nodes.entries()) {
        const changed = NESTED.filter((name) =>
          String(model[at]![name]) !== String(database[at]![name]) ||
          !reach(model, at, model[at]![name]).every(isSaved)
        );
        const expected = model[at]!.note === database[at]!.note ? changed : ["note", ...changed];
        assertEquals(Object.keys(each.changes()), expected);
      }
    }
  });
  fc.assert(property, { seed: 24, numRuns: 400 });
});
