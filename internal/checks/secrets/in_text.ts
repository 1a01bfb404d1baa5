// Searching a message for secrets.

import {
  isDate,
  isNumeric,
  isObject,
  isPlain,
  isTypedArray,
} from "../../objects.ts";
import { viewOf } from "../../values/record_view.ts";
import { withContents } from "./in_values.ts";

/** A longer secret is found by any run of this length. `JSON.parse` quotes as many. */
const RUN_LENGTH = 10;

/** Only this many characters of one secret are searched for. */
const MAX_SECRET_LENGTH = 10_000;

/** Past these, a search would be too slow, and every message counts as holding one. */
const MAX_SECRETS = 1000, MAX_TOTAL_LENGTH = 200_000;

/** The ways in which a message may spell a value, apart from what it holds. */
function textsOf(value: unknown): string[] {
  if (!isObject(value)) {
    return typeof value === "string" || isNumeric(value) ? [String(value)] : [];
  }
  if (isTypedArray(value)) {
    return value.length <= MAX_SECRET_LENGTH ? [String(value)] : [];
  }
  if (Array.isArray(value) || isPlain(value) || viewOf(value)) return [];
  // These are only what sets a date apart. Any other message may have the zone's name.
  if (isDate(value)) {
    return [value.toJSON() ?? "", value.toDateString(), `${+value}`];
  }
  try {
    const texts = [String(value), Object(value).toJSON?.()];
    return texts.filter((text) =>
      typeof text === "string" && !text.startsWith("[object ")
    );
  } catch {
    return [];
  }
}

function patternOf(text: string): RegExp {
  const pattern = text.replace(/[^\w\s]/g, "\\$&");
  // A short secret would be found inside many words.
  return new RegExp(text.length < 4 ? `(?<!\\w)${pattern}(?!\\w)` : pattern);
}

function runsOf(text: string, runLength: number): string[] {
  const length = text.length - runLength + 1;
  return Array.from({ length }, (_, at) => text.slice(at, at + runLength));
}

/** A test of whether a text holds one of some values, or a value inside one. */
export function searchFor(
  secrets: readonly unknown[],
  runLength = RUN_LENGTH,
): (text: string) => boolean {
  const texts = [...new Set(withContents(secrets).flatMap(textsOf))]
    .map((text) => text.trim().slice(0, MAX_SECRET_LENGTH).toLowerCase());
  if (texts.length > MAX_SECRETS || texts.join("").length > MAX_TOTAL_LENGTH) {
    return () => true;
  }
  const spellings = texts.flatMap((
    text,
  ) => [text, JSON.stringify(text).slice(1, -1)]);
  const runs = new Set(spellings.flatMap((text) => runsOf(text, runLength)));
  const patterns = spellings.filter(({ length }) =>
    length > 0 && length < runLength
  )
    .map(patternOf);
  return (given) => {
    const text = given.toLowerCase();
    return patterns.some((pattern) => pattern.test(text)) ||
      runs.size > 0 && runsOf(text, runLength).some((run) => runs.has(run));
  };
}
