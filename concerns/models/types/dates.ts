// Reads dates as ISO 8601, SQLite, PostgreSQL and `datetime-local` write them. `Date.parse` would use
// the machine's zone, and roll February 30th over into March.

import { isBuiltIn } from "@hookmix/core/authoring";
import type { Refusal } from "../history.ts";
import { refusal } from "./type.ts";

const DAY = /^(?<year>\d{4}|[+-]\d{6})-(?<month>\d\d)-(?<day>\d\d)(?:[T ](?<time>.+))?$/i;
const TIME =
  /^(?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<part>\d+))?)? ?(?<zone>.*)$/;
const OFFSET = /^(?<sign>[+-])(?<hour>\d\d)(?::?(?<minute>\d\d)(?::(?<second>\d\d))?)?$/;

const YEAR_FIRST = "write the year first, as in 2026-12-31";
const AS_NUMBER = `is a number, which could be seconds or milliseconds; ${YEAR_FIRST}`;

export function readDate(given: unknown): Date | Refusal {
  if (isBuiltIn(given, "Date")) return checked(given);
  if (typeof given === "number" || typeof given === "bigint") {
    return refusal("date_is_number", AS_NUMBER);
  }
  if (typeof given !== "string") return refusal("not_a_date", "is not a date");

  const text = given.trim();
  const parts = DAY.exec(text)?.groups;
  if (!parts) return refusal("not_a_date", whyNoDate(text));
  const date = new Date(0);
  const month = Number(parts.month) - 1;
  date.setUTCFullYear(Number(parts.year), month, Number(parts.day));
  if (date.getUTCMonth() !== month) {
    return refusal("not_in_calendar", "is not a day of the calendar");
  }
  const time = parts.time === undefined ? 0 : sinceMidnight(parts.time);
  if (time === undefined) {
    return refusal("invalid_time", "has no valid time; write it as in 23:59 or 23:59:30+01:00");
  }
  return checked(new Date(date.getTime() + time));
}

function checked(date: Date): Date | Refusal {
  return Number.isNaN(date.getTime()) ? refusal("not_a_date", "is not a date") : date;
}

function whyNoDate(text: string): string {
  if (/^-?\d+(\.\d+)?$/.test(text)) return AS_NUMBER;
  const isYearLast = /^\d\d?[/.-]\d\d?[/.-]\d\d/.test(text);
  const found = isYearLast ? "could have the day or the month first" : "is not a date";
  return `${found}; ${YEAR_FIRST}`;
}

/** The milliseconds from midnight in UTC, or undefined if there is no such time. */
function sinceMidnight(text: string): number | undefined {
  const parts = TIME.exec(text)?.groups;
  if (!parts) return undefined;
  const time = millisecondsIn(parts);
  const offset = offsetOf(parts.zone!);
  if (time === undefined || offset === undefined) return undefined;
  const thousandths = Number((parts.part ?? "").slice(0, 3).padEnd(3, "0"));
  return time + thousandths - offset;
}

function offsetOf(zone: string): number | undefined {
  if (zone === "" || zone.toUpperCase() === "Z") return 0;
  const parts = OFFSET.exec(zone)?.groups;
  const offset = parts && millisecondsIn(parts);
  return offset && parts.sign === "-" ? -offset : offset;
}

function millisecondsIn(parts: Record<string, string | undefined>): number | undefined {
  const hour = Number(parts.hour);
  const minute = Number(parts.minute ?? 0);
  const second = Number(parts.second ?? 0);
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  return ((hour * 60 + minute) * 60 + second) * 1000;
}
