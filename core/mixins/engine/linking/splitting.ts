// Splits the classes that one run of a factory has stacked into its own, and those of the mixins that it applied.

import { refuse } from "../../../support/messages.ts";
import { type AnyClass, chainOf, type Dynamic, setName } from "../../../support/reflect.ts";
import { shared } from "../../../support/shared.ts";
import { CALLBACKS, INTERNAL, specOf } from "../model/order.ts";
import type { Layer, NestedCall } from "../model/records.ts";
import type { Mixin } from "../model/types.ts";
import { classesBetween } from "./factory.ts";

/** Makes a layer of some classes, for `owner`. */
type ToLayer = (owner: Mixin, classes: AnyClass[], nested?: Mixin[]) => Layer;

/** The layers from `top` down to `Base`, of which the first is that of `mixin`. */
export function splitIntoLayers(
  mixin: Mixin,
  { top, Base, calls }: { top: AnyClass; Base: AnyClass; calls: readonly NestedCall[] },
  toLayer: ToLayer,
): Layer[] {
  const chain = specOf(mixin)[INTERNAL]?.isOneLayer || calls.length === 0 ? [] : chainOf(top);
  for (const call of calls) {
    if (!chain.includes(call.top)) checkNeedsNoHost(mixin, call);
  }
  const stacked = calls.filter((call) => chain.includes(call.top)).reverse()
    .sort((a, b) => chain.indexOf(a.top) - chain.indexOf(b.top));
  const beneath: Layer[] = [];
  const pieces: Layer[] = [];
  const nested: Mixin[] = [];
  for (const [at, call] of stacked.entries()) {
    beneath.push(...call.layers);
    nested.push(...call.mixins);
    const plain = classesBetween(call.Base, stacked[at + 1]?.top ?? Base);
    if (plain.length === 0) continue;
    const piece = toLayer(createPiece(mixin), plain);
    pieces.push(piece);
    beneath.push(piece);
    nested.push(piece.mixin);
  }
  for (const layer of beneath) layer.madeIn = [...layer.madeIn ?? [], mixin];
  if (nested.length > 0) shared().hasNested = true;
  const own = classesBetween(top, stacked[0]?.top ?? Base);
  // A factory may add nothing itself, and the mixin still needs a class to be marked by.
  if (own.length === 0) own.push(subclassOf(top));
  const layer = toLayer(mixin, own, nested.length > 0 ? nested : undefined);
  layer.pieces = pieces;
  return [layer, ...beneath];
}

export function subclassOf(Base: Dynamic): AnyClass {
  return class extends Base {};
}

/** The engine orders mixins, so one has to stand for a factory's classes beneath a nested mixin. */
function createPiece(pieceOf: Mixin): Mixin {
  const { name } = pieceOf;
  const factory = (): never => refuse(`apply ${name}`, "a part of its classes can't be made alone");
  const spec = { factory, dependencies: [], pieceOf };
  return Object.assign(setName(() => {}, name), { "hookmix.mixin": spec }) as Dynamic;
}

function checkNeedsNoHost(outer: Mixin, { layers }: NestedCall): void {
  for (const { mixin } of layers) {
    const spec = specOf(mixin);
    // A concern's own mixin only warns in its callback.
    if (spec[INTERNAL]?.staticMissed) continue;
    const hasRequirements = spec.requires?.length || spec.requiresStatic?.length;
    if (!hasRequirements && !CALLBACKS.some((key) => spec[key])) continue;
    refuse(
      `apply ${mixin.name} inside the factory of ${outer.name}`,
      `it has requirements or callbacks, which no host would learn of there; list it in "includes"`,
    );
  }
}
