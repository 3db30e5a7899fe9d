import { type Decorated, macro } from "@hookmix/core/decorators";
import { VALIDATES } from "../models/marks.ts";
import { checkedRules, type Rules } from "../models/validations/rules.ts";
import { declareSteps } from "../models/validations/steps.ts";
import { checkNames, refuse, show } from "../support/checks.ts";

/** @internal The rules for a decorated member. */
type RulesFor<Member extends { self: unknown; name: unknown }> = Rules<
  Member["self"],
  Member["name"] extends keyof Member["self"] ? Member["self"][Member["name"]] : unknown
>;

/**
 * Adds rules for the field or accessor, as the class macro `validates` does.
 *
 * @throws {TypeError} If a rule is unknown, the member is static, or the class lacks `Validations`.
 *
 * @example
 * ```ts
 * import { mix } from "@hookmix/core";
 * import { Validations } from "@hookmix/concerns";
 * import { validates } from "@hookmix/concerns/decorators";
 * import { assertEquals } from "@std/assert";
 *
 * class User extends mix(Validations) {
 *   @validates({ presence: true })
 *   name = "";
 * }
 * const user = new User();
 * assertEquals([user.isValid(), user.errors], [false, { name: ["can't be blank"] }]);
 * ```
 */
export function validates<First, Second>(
  rules: RulesFor<Decorated<First, Second>>,
): (target: First, context: Second, descriptor?: unknown) => void {
  const checked = checkedRules("make a validates decorator", rules);
  return macro((cls, name, where) => {
    const action = `validate ${show(name)} of ${show(cls)}`;
    checkNames(action, [name]);
    if (where.static) refuse(action, "it is static; decorate a member of instances");
    if (!(VALIDATES in Object(cls.prototype))) {
      refuse(action, "it lacks Validations; add that to its mix()");
    }
    // Not through the macro, which can't tell a field from a slip in a class that has attributes.
    return declareSteps(cls, [name], checked, rules as Rules);
  }) as never;
}
