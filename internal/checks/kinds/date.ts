// `is.date`, which is ISO 8601 text in JSON.

import { ValueError } from "../../errors.ts";
import { isDate } from "../../objects.ts";
import { tidy } from "../cells/cells.ts";
import { dayHint, isAmbiguousDay, withIsoDay } from "../cells/days.ts";
import type { EncodeContext } from "../check.ts";
import type { ParseContext, Parsed } from "../context.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { ScalarCheck } from "./scalar.ts";

// The pattern knows the calendar, so that the JSON Schema is as exact as `parse`.
const BY_FOUR = "(?:[02468][048]|[13579][26])";
const DAY =
  "(?:[+-]\\d\\d)?(?:\\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])|" +
  "(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)|" +
  `(?:\\d\\d(?:0[48]|[2468][048]|[13579][26])|${BY_FOUR}00)-02-29)`;
const HOUR = "(?:[01]\\d|2[0-3])";
/** Temporal adds a time zone's name and a calendar. The offset alone fixes the instant. */
const ANNOTATIONS = "(?:\\[[\\w!=:/+.-]+\\])*";
const ISO_DATE = new RegExp(
  `^(${DAY})(?:[Tt ](${HOUR}:[0-5]\\d)(?:(:[0-5]\\d)(?:\\.(\\d+))?)?` +
    `(?:[Zz]|([+-]${HOUR})(?::?([0-5]\\d))?)${ANNOTATIONS})?$`,
);

/** Gives `Date` only the one format that every engine must read alike. */
function parseIsoDate(text: string): Date | undefined {
  const [, day, time = "00:00", seconds = ":00", fraction = "", ...offset] =
    ISO_DATE.exec(text) ?? [];
  if (day === undefined || day.startsWith("-000000")) return undefined;
  const [hours, minutes = "00"] = offset;
  const zone = hours ? `${hours}:${minutes}` : "Z";
  const milliseconds = `${fraction}000`.slice(0, 3);
  return new Date(`${day}T${time}${seconds}.${milliseconds}${zone}`);
}

/** Whether text is a date in ISO 8601's own form: no lower case and no suffix. */
function isStrictIsoDate(text: string): boolean {
  return !/[tz[]/.test(text) && ISO_DATE.test(text.trim());
}

/** Only a union's choice, which runs as a trial, needs to know. */
function noteIfLoose(value: unknown, context: ParseContext): void {
  if (context.trials === 0 || typeof value !== "string") return;
  if (!isStrictIsoDate(value)) context.looseReadings++;
}

function zoneHint(text: string): string | undefined {
  return ISO_DATE.test(`${text}Z`)
    ? "the time zone is missing, such as Z or +01:00"
    : undefined;
}

export class DateCheck extends ScalarCheck<Date> {
  readonly expected = "a Date, or an ISO 8601 date or time with its zone";
  override readonly needsEncoding = true;

  matchesType(value: unknown): boolean {
    return typeof value === "string" || isDate(value);
  }

  override isValidAsIs(value: unknown): value is Date {
    return isDate(value) && Number.isFinite(value.getTime());
  }

  override parse(value: unknown, context: ParseContext): Parsed<Date> {
    const date = typeof value === "string" ? parseIsoDate(value) : value;
    noteIfLoose(value, context);
    if (this.isValidAsIs(date)) return date;
    this.reject(value, context);
    return context.addHint(
      typeof value === "string" ? zoneHint(value) : undefined,
    );
  }

  override parseCell(cell: unknown, context: ParseContext): Parsed<Date> {
    if (typeof cell !== "string") return this.parse(cell, context);
    const text = tidy(cell),
      date = parseIsoDate(text) ?? parseIsoDate(withIsoDay(text));
    noteIfLoose(cell, context);
    if (this.isValidAsIs(date)) return date;
    if (!isAmbiguousDay(text)) {
      this.reject(cell, context);
      return context.addHint(zoneHint(withIsoDay(text)) ?? dayHint(text));
    }
    return context.addIssue(
      ValueError,
      (redactor) =>
        `day and month are ambiguous in ${
          redactor.value(cell)
        }; write the year first, or name the month`,
    );
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    if (isDate(value) && !this.isValidAsIs(value)) {
      context.fail("its Date is invalid");
    }
    return value;
  }

  jsonSchema({ side }: SchemaBuilder): JsonSchema {
    if (side === "input") return { type: "string", pattern: ISO_DATE.source };
    // The format "date-time" has no year outside 0 to 9999.
    return {
      type: "string",
      anyOf: [{ format: "date-time" }, { pattern: "^[+-]" }],
    };
  }
}
