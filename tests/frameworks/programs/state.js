import assert from "node:assert/strict";
import Bluebird from "bluebird";
import { enableMapSet, immerable, produce } from "immer";
import _ from "lodash";
import { proxy, snapshot, subscribe } from "valtio/vanilla";
import { computed, reactive, readonly, ref, watchEffect, watchSyncEffect } from "vue";
import { mix } from "@hookmix/core";
import { attributes, decorator, flags, memoize, statuses, Validations } from "@hookmix/concerns";
import { many, text } from "@hookmix/concerns/types";

class User extends mix(
  attributes({ name: "", tags: () => [], seen: () => new Map(), friend: null }),
  statuses("state", ["new", "old"], { events: { age: { from: "new", to: "old" } } }),
  flags("roles", ["admin"]),
  Validations,
) {
  static {
    this.prototype[immerable] = true;
    this.validates("name", { presence: true });
  }
  get label() {
    return this.name.toUpperCase();
  }
  set label(label) {
    this.name = label;
  }
}
memoize(User, "label");
enableMapSet();
const ann = () =>
  User.hydrate({ name: "Ann", tags: ["a"], roles: ["admin"], friend: [new User()] });

{
  const saved = ann().assign({ name: "Bo" });
  saved.commitChanges();
  for (
    const copy of [
      _.cloneDeep(saved),
      produce(saved, (draft) => void draft.tags.pop()),
      reactive(saved),
      proxy(saved),
    ]
  ) {
    assert.deepEqual(copy.previousChanges(), { name: ["Ann", "Bo"] });
  }
}

{
  class Team extends mix(attributes({ users: many(User) })) {
    static {
      this.prototype[immerable] = true;
    }
  }
  const team = produce(Team.hydrate({ users: [{ tags: ["a"] }] }), (draft) => {
    draft.users[0].tags.push("b");
    draft.commitChanges();
  });
  assert.deepEqual(team.previousChanges().users.map(([user]) => user.tags), [["a"], ["a", "b"]]);
}

{
  let runs = 0;
  const api = { load: () => runs++ ? Bluebird.resolve(runs) : Bluebird.reject(new RangeError()) };
  memoize(api, "load");
  await assert.rejects(async () => await api.load(), RangeError);
  assert.deepEqual([await api.load().tap(() => {}), await api.load()], [2, 2]);
}

{
  const raw = ann();
  const user = ref(raw).value;
  const view = computed(() =>
    [user.name, user.isOld(), Object.keys(user.changes()), user.errorMessages()].join("|")
  );
  assert.equal(view.value, "Ann|false||");
  user.name = "";
  user.tags.push("b");
  user.seen.set(1, 1);
  user.age();
  assert.equal(view.value, "|true|name,tags,seen,state|");
  user.isValid();
  assert.equal(view.value, "|true|name,tags,seen,state|Name can't be blank");
  assert.deepEqual([raw.name, raw.tags, Object.keys(raw.errors)], ["", ["a", "b"], ["name"]]);

  // Two views that validate as they render must not set each other off.
  let renders = 0;
  for (const _view of [1, 2]) watchSyncEffect(() => (renders++, user.isValid()));
  assert.equal(renders, 2);
  user.restoreAttributes();
  assert.equal(view.value, "Ann|false||");
  user.assign({ tags: ["c"] }).commitChanges();
  assert.deepEqual([raw.previousChanges(), raw.changes()], [{ tags: [["a"], ["c"]] }, {}]);

  const locked = readonly(new User());
  assert.deepEqual([locked.isValid(), Object.keys(locked.errors)], [false, ["name"]]);

  const label = computed(() => user.label);
  assert.deepEqual([label.value, raw.label], ["ANN", "ANN"]);
  user.label = "Bo";
  assert.deepEqual([label.value, raw.label], ["BO", "BO"]);

  const card = reactive(new (class extends decorator() {})(ann()));
  const shown = computed(() => card.name);
  assert.equal(shown.value, "Ann");
  card.assign({ name: "Cy" });
  assert.deepEqual([shown.value, card.unwrap().name], ["Cy", "Cy"]);
}

{
  class Line extends mix(attributes({ sku: text(), notes: () => [] })) {}
  class Order extends mix(attributes({ lines: many(Line) })) {}
  const order = reactive(Order.hydrate({ lines: [{ sku: "pen" }] }));
  const view = computed(() => [order.isChanged(), order.lines[0].isChanged()].join());
  const edits = [() => order.lines[0].sku += "s", () => order.lines[0].notes.push("a")];
  for (const edit of edits) {
    for (const end of ["restoreAttributes", "commitChanges"]) {
      assert.equal(view.value, "false,false");
      edit();
      assert.equal(view.value, "true,true");
      order[end]();
    }
  }
  assert.deepEqual(order.toObject(), { lines: [{ sku: "pens", notes: ["a"] }] });
}

// An effect that validates comes to rest, and follows the record from then on.
for (const style of ["rules alone", "an async check", "an async callback"]) {
  class Member extends User {}
  if (style === "an async check") {
    Member.validate(async (member, { addError }) => {
      const isTaken = member.name !== "Ann";
      await null;
      if (isTaken) addError("name", "is taken");
    });
  }
  if (style === "an async callback") Member.afterValidation(() => Promise.resolve());
  const user = reactive(new Member());
  let [runs, shown] = [0, []];
  watchEffect(() => ++runs < 50 && user.isValidAsync());
  watchEffect(() => shown = user.errorMessages());
  const rest = () => new Promise((resolve) => setTimeout(resolve));
  await rest();
  assert.deepEqual([runs, shown.length], [1, style === "an async check" ? 2 : 1], style);
  user.name = "Ann";
  await rest();
  assert.deepEqual([runs, shown], [2, []], style);
}

{
  const first = ann();
  const second = produce(first, (draft) => {
    draft.name = "";
    draft.tags.push("b");
  });
  assert.deepEqual([first.name, first.tags, first.changes()], ["Ann", ["a"], {}]);
  assert.deepEqual([second.isAdmin(), second.changes()], [true, {
    name: ["Ann", ""],
    tags: [["a"], ["a", "b"]],
  }]);
  assert.deepEqual([second.isValid(), Object.keys(second.errors), first.errors], [
    false,
    ["name"],
    {},
  ]);
  assert.throws(() => second.name = "x", /it is frozen/);
  const third = produce(
    second,
    (draft) => void (draft.name = "Cy", draft.age(), draft.commitChanges()),
  );
  assert.deepEqual([third.isValid(), third.errors, third.changes(), third.previousChanges().tags], [
    true,
    {},
    {},
    [["a"], ["a", "b"]],
  ]);
}

{
  const user = proxy(ann());
  let told = 0;
  subscribe(user, () => told++, true);
  const before = snapshot(user);
  user.name = "Bo";
  user.tags.push("b");
  assert(told >= 2);
  assert.deepEqual([before.name, before.changes(), Object.keys(snapshot(user).changes())], [
    "Ann",
    {},
    ["name", "tags"],
  ]);
  user.name = "";
  assert.deepEqual([snapshot(user).isValid(), snapshot(user).errorMessages()], [false, [
    "Name can't be blank",
  ]]);
}

{
  const first = ann().assign({ name: "Bo" });
  const [deep, shallow] = [_.cloneDeep(first), _.clone(first)];
  assert(_.isEqual(deep, first) && !_.isEqual(first, ann()));
  assert.deepEqual(deep.changes(), { name: ["Ann", "Bo"] });
  deep.tags.push("b");
  shallow.assign({ name: "Cy" }).commitChanges();
  assert.deepEqual([first.changes(), deep.isChanged("tags")], [{ name: ["Ann", "Bo"] }, true]);
}
console.log("ok");
