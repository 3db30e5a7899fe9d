import type { AnyClass } from "../support/reflect.ts";
import { shared } from "../support/shared.ts";
import type { Host } from "./host.ts";
import type { Mixin } from "./types.ts";
import type { WeakList } from "./weak_list.ts";

interface State {
  readonly hosts: WeakMap<object, Host>;
  /** The mixins that an object in a prototype chain stands for. `instanceof` reads it. */
  readonly marks: WeakMap<object, readonly Mixin[]>;
  readonly hostsByMixin: WeakMap<Mixin, WeakList<Host>>;
  /** The classes that factories made. They are never hosts. */
  readonly layers: WeakSet<object>;
  /** The `Base` of the factory that is running. */
  building?: AnyClass | undefined;
}

export function state(): State {
  return shared().mixins ??= {
    hosts: new WeakMap(),
    marks: new WeakMap(),
    hostsByMixin: new WeakMap(),
    layers: new WeakSet(),
  };
}
