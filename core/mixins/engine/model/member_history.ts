// The definitions that one member of a host has had and that are still on. The newest is in effect,
// and they come off in any order.

import { noteDefinition, orderNow } from "../../../support/places.ts";
import { isDefined, type Key, sameMember } from "../../../support/reflect.ts";
import { shared } from "../../../support/shared.ts";
import { ensure } from "../../../support/tables.ts";

export interface Definition {
  /** Absent where the member was removed, or there was none. */
  readonly member: PropertyDescriptor | undefined;
  readonly place: number;
  /** Whether a `methodAdded` callback made it, on hearing of the definition beneath. */
  readonly isReaction?: boolean;
}

/** Of an assignment, all that is known is that it came after the definition beneath it. */
function placeAfter(place: number): number {
  const filling = shared().place;
  const isBeingFilled = filling && place >= (filling.reserved ?? filling).at && place <= filling.at;
  return isBeingFilled ? place : place + 0.001;
}

export class MemberHistory {
  /** Oldest first. */
  readonly #list: Definition[] = [];

  get newest(): Definition {
    return this.#list.at(-1)!;
  }

  /** The newest that no callback has made of another. */
  get newestGiven(): Definition {
    return this.#list[this.#lastIndex((each) => !each.isReaction)]!;
  }

  /** The place at which there first was such a member. */
  get firstDefinedAt(): number {
    return this.#list.find((each) => isDefined(each.member))?.place ?? 0;
  }

  has(definition: Definition): boolean {
    return this.#list.lastIndexOf(definition) >= 0;
  }

  /** Takes note of what the holder has now, which someone may have assigned without us. */
  observe(member: PropertyDescriptor | undefined): void {
    if (this.#list.length === 0) this.#list.push({ member, place: 0 });
    if (sameMember(this.newest.member, member)) return;
    // Whoever put back an older one, as a spy does when it is restored, has undone the newer.
    const at = this.#lastIndex((each) => sameMember(each.member, member));
    if (at >= 0) this.#list.length = at + 1;
    else this.#list.push({ member, place: placeAfter(this.newest.place) });
  }

  add(member: PropertyDescriptor | undefined, isReaction: boolean): Definition {
    noteDefinition();
    const added = { member, place: isReaction ? this.newest.place : orderNow(), isReaction };
    this.#list.splice(this.#lastIndex((each) => each.place <= added.place) + 1, 0, added);
    return added;
  }

  remove(definition: Definition): void {
    const at = this.#list.lastIndexOf(definition);
    if (at >= 0) this.#list.splice(at, 1);
  }

  /** What is looked for is mostly among the newest. */
  #lastIndex(fits: (definition: Definition) => boolean): number {
    let at = this.#list.length - 1;
    while (at >= 0 && !fits(this.#list[at]!)) at--;
    return at;
  }
}

const byHolder = /* @__PURE__ */ new WeakMap<object, Map<Key, MemberHistory>>();

export function memberHistoryOf(holder: object, key: Key): MemberHistory {
  const byKey = ensure(byHolder, holder, () => new Map<Key, MemberHistory>());
  return ensure(byKey, key, () => new MemberHistory());
}
