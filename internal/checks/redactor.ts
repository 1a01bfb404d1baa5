// Keeping the values of secret fields out of messages.

import { isDate, isMap, isObject, isSet, type Keyed } from "../objects.ts";
import { MASK } from "../values/forms.ts";
import { viewOf } from "../values/record_view.ts";
import { partsOf } from "../values/parts.ts";
import { brief } from "../values/repr.ts";
import { holdsSecret, type Whole } from "./check.ts";
import type { ParseContext, Redactor } from "./context.ts";

/** Past this many, searching each message for each of them is too slow. */
const MOST_SECRETS = 1000;

/** Where Valibot and ArkType quote a value, perhaps after converting it. */
const QUOTED = /(?<=received |\(was )[^]*?(?=\)?$)|^.*(?= must be\.\.\.)/gi;

/** Some values, and all that is inside them. */
function contentsOf(values: readonly unknown[] = []): Set<unknown> {
  const found = new Set(values);
  for (const value of found) {
    if (!isObject(value) || ArrayBuffer.isView(value)) continue;
    const parts = isSet(value) || isMap(value)
      ? [...value].flat()
      : isDate(value)
      ? [value.toJSON()]
      : partsOf(value) ?? Object.values(value);
    for (let at = 0; at < parts.length; at++) found.add(parts[at]);
  }
  return found;
}

/** A pattern for each way in which a message may spell one of the secrets. */
function patternsOf(
  { secrets = [], holders }: ParseContext,
): RegExp[] | undefined {
  const held = [...contentsOf(holders)].flatMap((value) =>
    viewOf(value)?.secrets.map((name) => (value as Keyed)[name]) ?? []
  );
  const texts = [...contentsOf([...secrets, ...held])]
    .filter((value) => /string|number|bigint/.test(typeof value))
    .map((value) => String(value).trim().slice(0, 200));
  if (texts.length > MOST_SECRETS) return undefined;
  return texts.flatMap((text) => [text, JSON.stringify(text).slice(1, -1)])
    .filter(Boolean).sort((a, b) => b.length - a.length).map((text) => {
      const pattern = text.replace(/[^\w\s]/g, "\\$&");
      // A short one would be found in every other word; a long one was cut.
      return new RegExp(
        text.length < 4
          ? `(?<!\\w)${pattern}(?!\\w)`
          : pattern + (text.length < 200 ? "" : "[^]*"),
        "gi",
      );
    });
}

/** The censors for a reading's faults: outside secret fields, and inside them. */
export function redactorsOf(
  context: ParseContext,
  root: Whole,
): [Redactor, Redactor] {
  let answer: boolean | undefined;
  const hasSecret = (): boolean => answer ??= holdsSecret(root);
  const patterns = context.secrets || context.holders && hasSecret()
    ? patternsOf(context)
    : [];
  const text = (message: string): string =>
    patterns?.reduce((text, secret) => text.replace(secret, MASK), message) ??
      MASK;
  return [{
    text,
    value(value, isWhole) {
      // Data in the wrong place may have a secret anywhere in it.
      const isHidden = (isWhole || isObject(value)) && value !== null &&
          value !== undefined && hasSecret() ||
        patterns?.length !== 0 && !isObject(value) &&
          text(String(value)) !== String(value);
      return isHidden ? MASK : brief(value);
    },
  }, {
    text: (message) => text(message.replace(QUOTED, MASK)),
    value: () => MASK,
  }];
}
