// Keeping the values of secret fields out of messages.

import { isDate, isMap, isObject, isSet } from "../objects.ts";
import { MASK } from "../values/forms.ts";
import { partsOf } from "../values/parts.ts";
import { viewOf } from "../values/record_view.ts";
import { brief } from "../values/repr.ts";
import { holdsSecret, type SecretHolder } from "./check.ts";
import type { ParseContext, Redactor } from "./context.ts";

/** Past this many, searching each message for each of them is too slow. */
const MAX_SECRETS = 1000;

/** Only this many characters of a secret are searched for. */
const MAX_SECRET_LENGTH = 200;

/** Where Valibot and ArkType quote a value, perhaps after converting it. */
const QUOTED = /(?<=received |\(was )[^]*?(?=\)?$)|^.*(?= must be\.\.\.)/gi;

const HIDDEN =
  "it is invalid (the message is hidden, since it may hold a secret)";

function contentsOf(value: object): ArrayLike<unknown> {
  if (value instanceof Error) {
    // `message`, `cause` and `errors` are not enumerable.
    const keys = Object.getOwnPropertyNames(value).filter((key) =>
      key !== "stack"
    );
    return keys.map((key) => Reflect.get(value, key));
  }
  if (ArrayBuffer.isView(value)) return [];
  if (isSet(value) || isMap(value)) return [...value].flat();
  if (isDate(value)) return [value.toJSON()];
  return partsOf(value) ?? Object.values(value);
}

/** Some values, and everything inside them. */
function withContents(values: readonly unknown[] = []): unknown[] {
  const found = new Set(values);
  for (const value of found) {
    if (!isObject(value)) continue;
    for (const part of Array.from(contentsOf(value))) found.add(part);
  }
  return [...found];
}

function patternOf(text: string): RegExp {
  const pattern = text.replace(/[^\w\s]/g, "\\$&");
  // A short secret would be found inside many words.
  if (text.length < 4) return new RegExp(`(?<!\\w)${pattern}(?!\\w)`, "i");
  return new RegExp(pattern, "i");
}

/** A pattern for each way to spell one of the secrets; `undefined` for too many. */
function patternsOf(
  { secrets = [], holders }: ParseContext,
): RegExp[] | undefined {
  const held = withContents(holders).filter(isObject).flatMap((value) =>
    viewOf(value)?.secrets.map((name) => Reflect.get(value, name)) ?? []
  );
  const texts = withContents([...secrets, ...held])
    .filter((value) => /string|number|bigint/.test(typeof value))
    .map((value) => String(value).trim().slice(0, MAX_SECRET_LENGTH));
  if (texts.length > MAX_SECRETS) return undefined;
  return texts.flatMap((text) => [text, JSON.stringify(text).slice(1, -1)])
    .filter(Boolean).map(patternOf);
}

/** Whether what the user's code threw has one of the parse's secrets anywhere in it. */
export function revealsSecret(thrown: unknown, context: ParseContext): boolean {
  const patterns = patternsOf(context);
  if (patterns === undefined) return true;
  // Bytes have no text to search for.
  const bytes = new Set<unknown>(
    withContents(context.secrets).filter(ArrayBuffer.isView),
  );
  if (patterns.length === 0 && bytes.size === 0) return false;
  return withContents([thrown]).some((part) =>
    isObject(part)
      ? bytes.has(part)
      : patterns.some((pattern) => pattern.test(String(part)))
  );
}

/** The redactors for a parse's issues: inside secret fields, and outside them. */
export function redactorsOf(
  context: ParseContext,
  root: SecretHolder,
): { forSecrets: Redactor; forOthers: Redactor } {
  let answer: boolean | undefined;
  function hasSecret(): boolean {
    answer ??= holdsSecret(root);
    return answer;
  }
  const patterns = context.secrets || context.holders && hasSecret()
    ? patternsOf(context)
    : [];

  function hasMatch(text: string): boolean {
    return patterns?.some((pattern) => pattern.test(text)) ?? true;
  }

  function text(message: string): string {
    // Masking only the match would show, in a known message, what stood there.
    return hasMatch(message) ? HIDDEN : message;
  }

  function isHidden(value: unknown, isWhole = false): boolean {
    // Data in the wrong place may have a secret anywhere in it.
    if (isObject(value)) return hasSecret();
    if (isWhole && value !== null && value !== undefined && hasSecret()) {
      return true;
    }
    return patterns?.length !== 0 && hasMatch(String(value));
  }

  return {
    forOthers: {
      text,
      value: (value, isWhole) => isHidden(value, isWhole) ? MASK : brief(value),
    },
    forSecrets: {
      text: (message) => text(message.replace(QUOTED, MASK)),
      value: () => MASK,
    },
  };
}
