// Reads numbers. What could be read two ways, or only by rounding it to another, is refused.

import { Refusal } from "../history.ts";
import { refusal } from "./type.ts";

const DECIMAL = /^[+-]?(?=\.?\d)(?<whole>\d*)(?:\.(?<fraction>\d*))?(?:e(?<exponent>[+-]?\d+))?$/i;
const WITH_COMMA = /^[+-]?[\d.]*,[\d.,]*$/;

const TOO_LARGE = "is too large to hold exactly";

export function readNumber(given: unknown): number | Refusal {
  if (typeof given === "number") {
    return Number.isFinite(given) ? given : refusal("not_a_number", "is not a number");
  }
  if (typeof given === "bigint") {
    return Number.isSafeInteger(Number(given))
      ? Number(given)
      : refusal("too_large_to_hold", TOO_LARGE);
  }
  return typeof given === "string"
    ? readText(given.trim())
    : refusal("not_a_number", "is not a number");
}

function readText(text: string): number | Refusal {
  const parts = DECIMAL.exec(text)?.groups;
  if (!parts) {
    if (!WITH_COMMA.test(text)) return refusal("not_a_number", "is not a number");
    return refusal(
      "has_comma",
      "has a comma, which could mark decimals or thousands; write 1.5 or 1000",
    );
  }
  const { whole, fraction, exponent } = parts;
  const value = Number(text);
  if (!Number.isFinite(value)) return refusal("too_large_to_hold", TOO_LARGE);
  if (value === 0 && /[1-9]/.test(`${whole}${fraction}`)) {
    return refusal("too_small_to_hold", "is too small to hold");
  }
  const isWhole = fraction === undefined && exponent === undefined;
  if (isWhole && !Number.isSafeInteger(value) && BigInt(text) !== BigInt(value)) {
    return refusal("too_large_to_hold", TOO_LARGE);
  }
  return value;
}

export function readInteger(given: unknown): number | Refusal {
  const value = readNumber(given);
  if (value instanceof Refusal) return value;
  if (!Number.isInteger(value) || (typeof given === "string" && hasFraction(given.trim()))) {
    return refusal("not_whole", "is not a whole number");
  }
  if (!Number.isSafeInteger(value)) return refusal("too_large_to_hold", TOO_LARGE);
  // Adding zero turns -0 into 0.
  return value + 0;
}

/** The digits tell of a fraction that is too small to survive as a number. */
function hasFraction(text: string): boolean {
  const { whole = "", fraction = "", exponent = "0" } = DECIMAL.exec(text)!.groups!;
  const point = Math.max(0, whole.length + Number(exponent));
  return /[1-9]/.test(`${whole}${fraction}`.slice(point));
}
