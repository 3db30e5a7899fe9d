// What statuses and flags have in common: a fixed list of names, its look-up and its predicates.

import { checkKeys, checkNames, expect, refuse, unknownChoice } from "../../support/checks.ts";
import { type Member, method, type Pascal, pascal } from "../../support/generate.ts";

/** @internal The options of `statuses` and `flags`. */
export interface ChoiceOptions<Prefix extends string> {
  /** Goes into each predicate: `isPaymentDue()` for the prefix `"payment"`. */
  readonly prefix?: Prefix;
}

/** @internal The accessor, `isDraft()` and the like, and the mark of an attribute. */
export type ChoiceMembers<Values, Choice extends string, Prefix extends string> =
  & Values
  & { readonly "~attributes"?: Values }
  & { [Each in Choice as `is${Pascal<Prefix>}${Pascal<Each>}`]: () => boolean };

/** @internal `stateNames` and `stateIndex`, for the name `"state"`. */
export type ChoiceStatics<Name extends string, Choices extends readonly string[]> =
  & { readonly [Key in `${Name}Names`]: Readonly<Choices> }
  & { [Key in `${Name}Index`]: (choice: Choices[number]) => number };

export interface Choices {
  readonly names: readonly string[];
  readonly indexOf: (choice: unknown) => number;
  readonly members: Member[];
  readonly statics: Member[];
}

/** How statuses and flags differ. */
export interface ChoiceKind {
  /** What messages call one choice. */
  readonly noun: string;
  readonly optionNames: readonly string[];
  /** Whether a value of the attribute has the choice. */
  holds(value: unknown, choice: string): boolean;
}

export function declareChoices(
  { noun, optionNames, holds }: ChoiceKind,
  name: string,
  given: readonly string[],
  options: ChoiceOptions<string>,
): Choices {
  const action = `declare each ${noun}`;
  checkNames(action, [name]);
  checkNames(`${action} of "${name}"`, given);
  checkKeys(action, "option", options, optionNames);
  const { prefix = "" } = options;
  expect(action, typeof prefix === "string", "a string as the prefix", prefix);

  const names = Object.freeze([...given]);
  const indexOf = (choice: unknown): number => {
    const index = names.indexOf(choice as string);
    if (index < 0) refuse(`use a value for "${name}"`, unknownChoice(noun, choice, names));
    return index;
  };
  const members = names.map((choice) =>
    method(`is${pascal(prefix)}${pascal(choice)}`, function () {
      return holds(this[name], choice);
    })
  );
  const statics: Member[] = [[`${name}Names`, { value: names }], method(`${name}Index`, indexOf)];
  return { names, indexOf, members, statics };
}
