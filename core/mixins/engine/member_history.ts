// The definitions that one member of a host has had and that are still on. The newest is in effect,
// and they come off in any order.

import { noteDefinition, placeNow } from "../../support/places.ts";
import { type Key, sameMember } from "../../support/reflect.ts";
import { shared } from "../../support/shared.ts";
import { ensure } from "../../support/tables.ts";

export interface Definition {
  /** Absent where the member was removed, or there was none. */
  readonly member: PropertyDescriptor | undefined;
  readonly place: number;
}

/** Of an assignment, all that is known is that it came after the definition beneath it. */
function placeAfter(place: number): number {
  const isBeingFilled = shared().place?.at === place;
  return isBeingFilled ? place : place + 0.001;
}

export class MemberHistory {
  /** Oldest first. */
  readonly #list: Definition[] = [];

  get newest(): Definition {
    return this.#list.at(-1)!;
  }

  /** Takes note of what the holder has now, which someone may have assigned without us. */
  observe(member: PropertyDescriptor | undefined): void {
    if (this.#list.length === 0) this.#list.push({ member, place: 0 });
    if (sameMember(this.newest.member, member)) return;
    // Whoever put back an older one, as a spy does when it is restored, has undone the newer.
    const at = this.#list.map((each) => sameMember(each.member, member)).lastIndexOf(true);
    if (at >= 0) this.#list.length = at + 1;
    else this.#list.push({ member, place: placeAfter(this.newest.place) });
  }

  add(member: PropertyDescriptor | undefined): Definition {
    noteDefinition();
    const added = { member, place: placeNow() };
    const older = this.#list.filter((each) => each.place <= added.place);
    this.#list.splice(older.length, 0, added);
    return added;
  }

  remove(definition: Definition): void {
    const at = this.#list.indexOf(definition);
    if (at >= 0) this.#list.splice(at, 1);
  }
}

const byHolder = /* @__PURE__ */ new WeakMap<object, Map<Key, MemberHistory>>();

export function memberHistoryOf(holder: object, key: Key): MemberHistory {
  const byKey = ensure(byHolder, holder, () => new Map<Key, MemberHistory>());
  return ensure(byKey, key, () => new MemberHistory());
}
