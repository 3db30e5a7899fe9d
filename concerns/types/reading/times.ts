// Reads what follows the day in a date: the time and its zone.

import type { Refusal } from "../../models/refusals.ts";
import { refusal } from "../type.ts";

const TIME = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([^[]*)(\[.*\])?$/;
const UTC = /^(?:Z|UTC|GMT)$/i;
const OFFSET = /^([+-])(\d\d)(?::?(\d\d)(?::(\d\d))?)?$/;

/** Both are milliseconds. */
export interface Time {
  readonly sinceMidnight: number;
  readonly offset: number;
}

const MIDNIGHT: Time = { sinceMidnight: 0, offset: 0 };

export function readTime(text: string | undefined): Time | Refusal {
  if (text === undefined || UTC.test(text)) return MIDNIGHT;
  const parts = TIME.exec(text);
  if (!parts) return invalidTime();
  const [, hour, minute, second, fraction = "", zone = "", zoneName] = parts;
  if (second === "60") {
    return refusal("leap_second", "is a leap second, which no date can hold; write second 59");
  }
  // Temporal writes the offset too. Without it, an hour that comes twice could be either.
  if (zoneName && !zone) {
    return refusal("zone_without_offset", "names a zone but no offset; add it, as in 09:30+01:00");
  }
  const time = millisecondsIn(hour, minute, second);
  const offset = offsetOf(zone);
  if (time === undefined || offset === undefined) return invalidTime();
  return { sinceMidnight: time + Number(fraction.slice(0, 3).padEnd(3, "0")), offset };
}

function invalidTime(): Refusal {
  return refusal("invalid_time", "has no valid time; write it as in 23:59 or 23:59:30+01:00");
}

function offsetOf(zone: string): number | undefined {
  if (zone === "" || UTC.test(zone)) return 0;
  const parts = OFFSET.exec(zone);
  if (!parts) return undefined;
  const [, sign, hour, minute, second] = parts;
  const offset = millisecondsIn(hour, minute, second);
  return offset && sign === "-" ? -offset : offset;
}

function millisecondsIn(hours = "0", minutes = "0", seconds = "0"): number | undefined {
  const [hour, minute, second] = [Number(hours), Number(minutes), Number(seconds)];
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  return ((hour * 60 + minute) * 60 + second) * 1000;
}
