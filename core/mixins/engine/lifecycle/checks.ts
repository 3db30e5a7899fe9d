// The checks that macros have added to a host, in its own body or in that of a mixin.

import { bodiesOf } from "../model/bodies.ts";
import { layersOf } from "../model/hosts.ts";
import type { Check, ClassBody, Host, Verb } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";

export interface HostCheck {
  readonly check: Check;
  /** Set if a mixin's class has added it. */
  readonly from?: { readonly mixin: Mixin; readonly verb: Verb; readonly body: ClassBody };
}

/** Those of the host's included mixins, its own, and then those of its other mixins. */
export function checksOf(host: Host): HostCheck[] {
  const own = [...host.checks ?? []].map((check) => ({ check }));
  return [
    ...heldBy(host, "include"),
    ...own,
    ...heldBy(host, "prepend"),
    ...heldBy(host, "extend"),
  ];
}

function heldBy(host: Host, verb: Verb): HostCheck[] {
  const checks: HostCheck[] = [];
  for (const layer of layersOf(host, verb).reverse()) {
    for (const body of bodiesOf(layer)) {
      for (const check of body.checks) {
        checks.push({ check, from: { mixin: layer.mixin, verb, body } });
      }
    }
  }
  return checks;
}
