/**
 * Ready-made mixins for `@hookmix/core`, and the means to write your own. The package does no I/O, and
 * runs wherever core does. A bundle keeps only what you import.
 *
 * - **Models**: {@linkcode attributes} casts values and tracks changes, {@linkcode Validations} checks
 *   them, {@linkcode AcceptsInput} reads a form, and {@linkcode statuses} makes a state machine. The
 *   types of attributes are in the entry `/types`.
 * - **Your own concerns**: {@linkcode callbacks} as in Rails, {@linkcode classAttributes} for settings
 *   that subclasses inherit, and {@linkcode concern} for a mixin with arguments.
 * - **Plugins**: {@linkcode PluginRegistry} loads and unloads them. `@hookmix/node`, `@hookmix/bun` and
 *   `@hookmix/browser` find them in files and at URLs.
 *
 * @example Read and check a form
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { AcceptsInput, attributes } from "@hookmix/concerns";
 * import { integer, text } from "@hookmix/concerns/types";
 *
 * class User extends mix(attributes({ name: text(), age: integer() }), AcceptsInput) {}
 * User.validates("name", { presence: true });
 *
 * const user = new User().accept(new URLSearchParams("name=&age=36"), ["name", "age"]);
 * console.log(user.isValid(), user.errorMessages()); // false [ "Name can't be blank" ]
 * ```
 *
 * @example Halt a save from a callback
 * ```ts
 * import { halt, mix } from "@hookmix/core";
 * import { attributes, callbacks } from "@hookmix/concerns";
 *
 * class Order extends mix(attributes({ total: 0 }), callbacks("save")) {
 *   static {
 *     this.beforeSave(() => halt("empty"), { unless: (order) => order.total });
 *   }
 *   save() {
 *     return this.runCallbacks("save", () => "saved");
 *   }
 * }
 * console.log(new Order().save(), new Order().assign({ total: 5 }).save()); // empty saved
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
