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

export { type Attributes, attributes, type AttributeStatics } from "./attributes/attributes.ts";
export { flags } from "./attributes/flags.ts";
export { statuses } from "./attributes/statuses.ts";
export { type Callbacks, callbacks, type CallbackStatics } from "./callbacks.ts";
export { classAttributes } from "./class_attributes.ts";
export { Comparable } from "./comparable.ts";
export { type Concern, concern } from "./concern.ts";
export { decorator, type DecoratorClass } from "./decorator.ts";
export { delegate } from "./delegate.ts";
export { Enumerable } from "./enumerable.ts";
export { type Memo, memoize } from "./memoize.ts";
export type { Plugin } from "./plugins/plugin.ts";
export { PluginRegistry } from "./plugins/registry.ts";
export { type SharedExamples, sharedExamples } from "./shared_examples.ts";
export type { Rules } from "./validations/rules.ts";
export { Validations, type ValidationStatics } from "./validations/validations.ts";
