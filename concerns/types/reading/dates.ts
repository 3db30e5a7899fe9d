// Reads dates as ISO 8601, Temporal, SQLite, PostgreSQL and `datetime-local` write them, and as people
// do who put the year first. `Date.parse` would use the machine's zone, and roll February 30th over.

import { isBuiltIn } from "@hookmix/core/authoring";
import { Refusal } from "../../models/refusals.ts";
import { builtInNameOf } from "../../models/values/kinds.ts";
import { refusal } from "../type.ts";
import { plainText } from "./pasted.ts";
import { readTime, type Time } from "./times.ts";

const DATE = /^(\d{4}|[+-]\d{6})([-/.])(\d\d?)\2(\d\d?)(?:[T ](.+))?$/i;
const YEAR_FIRST = "write the year first, as in 2026-12-31";

/** A date as it was written. */
interface Written extends Time {
  /** The start of its day, in UTC. */
  readonly day: Date;
}

export function readDate(given: unknown): Date | Refusal {
  if (isBuiltIn(given, "Date")) return checked(given);
  const written = readWritten(given);
  if (written instanceof Refusal) return written;
  return checked(new Date(written.day.getTime() + written.sinceMidnight - written.offset));
}

export function readDay(given: unknown): string | Refusal {
  const day = isBuiltIn(given, "Date") ? dayOfDate(given) : dayOfText(given);
  if (day instanceof Refusal) return day;
  // Only with four digits to the year do days sort as their texts do.
  const [text] = /^\d{4}-\d\d-\d\d/.exec(day.toISOString()) ?? [];
  return text ?? refusal("not_a_day", "is not a day of the years 0 to 9999");
}

function dayOfText(given: unknown): Date | Refusal {
  const written = readWritten(given);
  if (written instanceof Refusal) return written;
  return written.sinceMidnight === 0 ? written.day : hasTime();
}

/** Drivers give a day as midnight, some in UTC and some in the machine's zone. */
function dayOfDate(date: Date): Date | Refusal {
  if (Number.isNaN(date.getTime())) return checked(date);
  if (new Date(date).setUTCHours(0, 0, 0, 0) === date.getTime()) return date;
  // Where the clocks skip midnight, this gives the first moment of the day, as a driver does.
  if (new Date(date).setHours(0, 0, 0, 0) !== date.getTime()) return hasTime();
  return startOfDay(date.getFullYear(), date.getMonth(), date.getDate());
}

function hasTime(): Refusal {
  return refusal(
    "has_time",
    "has a time, so its day depends on the zone; write it as in 2026-12-31",
  );
}

function checked(date: Date): Date | Refusal {
  return Number.isNaN(date.getTime()) ? refusal("not_a_date", "is not a date") : date;
}

function startOfDay(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}

function readWritten(given: unknown): Written | Refusal {
  // node-postgres gives PostgreSQL's `infinity` as a number.
  if (given === Infinity || given === -Infinity) return whyNoDate(String(given));
  if (typeof given === "number" || typeof given === "bigint") return isNumber();
  if (typeof given !== "string" && !builtInNameOf(given).startsWith("Temporal.")) {
    return refusal("not_a_date", "is not a date");
  }
  const text = plainText(String(given)).replace(/\p{Zs}/gu, " ");
  const parts = DATE.exec(text);
  if (!parts) return whyNoDate(text);
  const [, year, _separator, month, dayOfMonth, rest] = parts;
  const day = startOfDay(Number(year), Number(month) - 1, Number(dayOfMonth));
  if (day.getUTCMonth() !== Number(month) - 1) {
    return refusal("not_in_calendar", "is not a day of the calendar");
  }
  const time = readTime(rest);
  return time instanceof Refusal
    ? time
    : { day, sinceMidnight: time.sinceMidnight, offset: time.offset };
}

function isNumber(): Refusal {
  return refusal(
    "date_is_number",
    `is a number, which could be seconds or milliseconds; ${YEAR_FIRST}`,
  );
}

function whyNoDate(text: string): Refusal {
  if (/^\d{4}[-/.]\d\d?$/.test(text)) {
    return refusal("date_is_month", "is a month; add the day, as in 2026-12-31");
  }
  if (/^\d{4}-?W\d\d/i.test(text)) {
    return refusal("date_is_week", "is a week; write one of its days, as in 2026-12-31");
  }
  if (/^[+-]?infinity$/i.test(text)) {
    return refusal(
      "date_is_infinite",
      "is infinite, which no date can hold; leave it empty instead",
    );
  }
  if (/^-?\d+(\.\d+)?$/.test(text)) return isNumber();
  if (/^\d\d?[/.-]\d\d?[/.-]\d\d/.test(text)) {
    return refusal("year_not_first", `could have the day or the month first; ${YEAR_FIRST}`);
  }
  return refusal("not_a_date", `is not a date; ${YEAR_FIRST}`);
}
