// A static field hides an inherited accessor without calling its setter. The getter of a class attribute
// asks to be told, and then takes the field for an assignment.

import { lookUp, read } from "../../../support/reflect.ts";
import { INTERNAL } from "./order.ts";

export function reportStaticFields(cls: object): void {
  for (const key of Object.keys(cls)) {
    if (!Object.getOwnPropertyDescriptor(cls, key)!.writable) continue;
    const onHidden = read(lookUp(Object.getPrototypeOf(cls), key)?.get, INTERNAL);
    if (typeof onHidden === "function") onHidden(cls);
  }
}
