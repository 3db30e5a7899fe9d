// Reads numbers. What could be read two ways, or only by rounding it to another, is refused.

import { Refusal } from "../../models/refusals.ts";
import { refusal } from "../type.ts";
import { plainText } from "./pasted.ts";

const DECIMAL = /^[+-]?(?=\.?\d)(?<whole>\d*)(?:\.(?<fraction>\d*))?(?:e(?<exponent>[+-]?\d+))?$/i;
const WITH_COMMA = /^[+-]?[\d.]*,[\d.,]*$/;
const WITH_SPACE = /^[+-]?\d{1,3}\s\d{3}(?!\d)[\d\s.,]*$/;
const WITH_POINTS = /^[+-]?[1-9]\d{0,2}(?:\.\d{3}){1,5}$/;

function notANumber(): Refusal {
  return refusal("not_a_number", "is not a number");
}

function tooLarge(): Refusal {
  return refusal("too_large_to_hold", "is too large to hold exactly");
}

export function readNumber(given: unknown): number | Refusal {
  if (typeof given === "number") return Number.isFinite(given) ? given : notANumber();
  if (typeof given === "bigint") {
    return Number.isSafeInteger(Number(given)) ? Number(given) : tooLarge();
  }
  return typeof given === "string" ? readText(plainText(given)) : notANumber();
}

function readText(text: string): number | Refusal {
  const parts = DECIMAL.exec(text)?.groups;
  if (!parts) return whyNoNumber(text);
  const digits = `${parts.whole}${parts.fraction ?? ""}`;
  const value = Number(text);
  if (!Number.isFinite(value)) return tooLarge();
  if (value === 0 && /[1-9]/.test(digits)) {
    return refusal("too_small_to_hold", "is too small to hold");
  }
  return Math.abs(value) > Number.MAX_SAFE_INTEGER && isRounded(digits, value) ? tooLarge() : value;
}

function whyNoNumber(text: string): Refusal {
  if (WITH_COMMA.test(text)) {
    return refusal(
      "has_comma",
      "has a comma, which could mark decimals or thousands; write 1.5 or 1000",
    );
  }
  if (WITH_SPACE.test(text)) {
    return refusal(
      "has_space",
      "has a space, which could mark thousands or part two numbers; write 1000",
    );
  }
  return notANumber();
}

/** Whether the digits are neither those of the large `value`, nor those that it is printed with. */
function isRounded(digits: string, value: number): boolean {
  const given = digits.replace(/^0+/, "");
  const exact = String(BigInt(Math.abs(value))).replace(/0+$/, "");
  const printed = Math.abs(value).toExponential().replace(/\.|e.*/g, "");
  return ![exact, printed].some((own) =>
    given.startsWith(own) && !/[1-9]/.test(given.slice(own.length))
  );
}

export function readInteger(given: unknown): number | Refusal {
  const value = readNumber(given);
  if (value instanceof Refusal) return value;
  if (!Number.isInteger(value) || (typeof given === "string" && hasFraction(plainText(given)))) {
    return refusal("not_whole", "is not a whole number");
  }
  if (!Number.isSafeInteger(value)) return tooLarge();
  // Adding zero turns -0 into 0.
  return value + 0;
}

/** The digits tell of a fraction that is too small to survive as a number. */
function hasFraction(text: string): boolean {
  const { whole = "", fraction = "", exponent = "0" } = DECIMAL.exec(text)!.groups!;
  const point = Math.max(0, whole.length + Number(exponent));
  return /[1-9]/.test(`${whole}${fraction}`.slice(point));
}

/** From a database `12.000` is twelve, but a person may mean twelve thousand. */
export function checkTypedInteger(typed: unknown): unknown {
  if (typeof typed !== "string" || !WITH_POINTS.test(plainText(typed))) return typed;
  return refusal(
    "has_point",
    "has a point, which could mark decimals or thousands; write 12 or 12000",
  );
}
