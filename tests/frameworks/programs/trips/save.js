// Inserts the first sample, saves each next one by its changes, and loads the item again every time.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import process from "node:process";
import { dumpChanges } from "@hookmix/concerns";
import * as databases from "./databases.js";
import { Item, sampleOf, valuesOf } from "./model.js";

const [kind, url] = process.argv.slice(2);
const db = await databases[kind](url);
const [first, ...others] = JSON.parse(readFileSync("samples.json", "utf8"));

async function write({ lines, ...columns }) {
  for (const [name, value] of Object.entries(columns)) {
    await db.run(`UPDATE items SET "${name}" = $1`, [
      value instanceof Blob ? await value.bytes() : value,
    ]);
  }
  if (lines) await db.run("DELETE FROM lines");
  for (const [place, { id, sku, wrap }] of (lines ?? []).entries()) {
    await db.run("INSERT INTO lines VALUES ($1, $2, $3, $4)", [id, sku, wrap, place]);
  }
}

async function loadAndCompare(sample) {
  const item = Item.hydrate(await db.load());
  assert.deepEqual(await sampleOf(item), sample);
  // A file is compared by identity, and has been by its text.
  const { photo: _photo, ...values } = sample;
  assert.deepEqual([dumpChanges(item.assign(values)), item.isValid()], [{}, true]);
  return item;
}

await db.run("INSERT INTO items DEFAULT VALUES");
await write(Item.build(valuesOf(first)).toObject());
let item = await loadAndCompare(first);
for (const sample of others) {
  const saved = dumpChanges(item.assign(valuesOf(sample)));
  await write(Object.fromEntries(Object.entries(saved).map(([name, [, to]]) => [name, to])));
  item.commitChanges(saved);
  assert.equal(item.isChanged(), false);
  item = await loadAndCompare(sample);
}
await db.close();
console.log("ok");
