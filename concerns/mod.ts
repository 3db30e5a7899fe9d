/**
 * Rails' callbacks, class attributes and concerns with arguments, and the mixins that most programs
 * end up writing, on `@hookmix/core`.
 *
 * @example
 * ```ts
 * import { halt, mix } from "@hookmix/core";
 * import { attributes, callbacks } from "@hookmix/concerns";
 * import { assertEquals } from "@std/assert";
 *
 * class Order extends mix(attributes({ total: 0 }), callbacks("save")) {
 *   static {
 *     this.beforeSave(() => halt("empty"), { unless: (order) => order.total });
 *   }
 *   save() {
 *     return this.runCallbacks("save", () => "saved");
 *   }
 * }
 * assertEquals([new Order().save(), new Order().assign({ total: 5 }).save()], ["empty", "saved"]);
 * ```
 *
 * @module
 */

export { callbacks } from "./callbacks/callbacks.ts";
export type {
  CallbackFallbacks,
  CallbackMacro,
  Callbacks,
  CallbackStatics,
  SkipsCallbacks,
} from "./callbacks/types.ts";
export { AcceptsInput, type Permitted } from "./models/input/accepts_input.ts";
export { type AttributeMixin, attributes } from "./models/attributes/attributes.ts";
export { Attributes } from "./models/attributes/base_mixin.ts";
export type {
  AttributeFallbacks,
  AttributeStaticFallbacks,
  AttributeStatics,
} from "./models/attributes/members.ts";
export type {
  AttributeInput,
  AttributeValues,
  Changes,
  HasAttributes,
  HasThis,
} from "./models/attributes/storing/shapes.ts";
export { dumpChanges } from "./models/attributes/tracking/dump_changes.ts";
export { serialize } from "./models/attributes/serializing/views.ts";
export {
  Serializable,
  type SerializableStatics,
} from "./models/attributes/serializing/serializable.ts";
export { TransitionError } from "./models/statuses/transitions.ts";
export { flags } from "./models/statuses/flags.ts";
export { statuses } from "./models/statuses/statuses.ts";
export { type ErrorDetail, ValidationError } from "./models/validations/errors.ts";
export { translateErrors } from "./models/validations/translate.ts";
export type { MessageKey } from "./support/message_key.ts";
export type { Rules } from "./models/validations/rules.ts";
export type {
  Validation,
  ValidationFallbacks,
  ValidationStaticFallbacks,
  ValidationStatics,
} from "./models/validations/members.ts";
export { Validations } from "./models/validations/validations.ts";
export type { Plugin, StartContext } from "./plugins/plugin.ts";
export { PluginRegistry } from "./plugins/registry.ts";
export { classAttributes } from "./traits/class_attributes.ts";
export { Comparable } from "./traits/comparable.ts";
export { type Concern, concern } from "./traits/concern.ts";
export { decorator, type DecoratorClass } from "./traits/decorator.ts";
export { delegate } from "./traits/delegate.ts";
export { Enumerable } from "./traits/enumerable.ts";
export { type Memo, memoize } from "./traits/memoize.ts";
export { type SharedExamples, sharedExamples } from "./traits/shared_examples.ts";
