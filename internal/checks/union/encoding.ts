// Serializing a union's value: finding its choice, and making sure that it comes back.

import { isObject } from "../../objects.ts";
import { toJsonValue } from "../../values/json.ts";
import type { Check, EncodeContext } from "../check.ts";
import { encodingTrial } from "../context.ts";
import { CodecCheck } from "../kinds/codec.ts";
import { memoOfEncoding } from "../memo.ts";
import { type Choices, isInstance } from "./choices.ts";

type Encoding = { readonly json: unknown } | { readonly error: unknown };

/** Returns a value's JSON, or fails if that would not be read back as the same choice. */
export function requireUnambiguous(
  union: Check,
  choices: Choices<unknown>,
  json: unknown,
  value: unknown,
  context: EncodeContext,
): unknown {
  const candidates = choices.candidatesFor(json);
  if (json === undefined || candidates.length < 2) return json;
  // More than one choice would try it, so only parsing it back can tell.
  const finished = memoOfEncoding().table<true>(toJsonValue);
  const copy = toJsonValue(json, { finished });
  finished.set(copy, true);
  const trial = encodingTrial(), back = union.parse(copy, trial, "mutable");
  const isTakenByTag = choices.namedBy(copy, candidates)
    .some((check) => isInstance(check, back) && !isInstance(check, value));
  if (isTakenByTag || trial.issues.some(({ isAmbiguous }) => isAmbiguous)) {
    context.fail("it would be ambiguous when it is read back");
  }
  return copy;
}

/** Only encoding shows whether a value is a Zod codec's, so each choice is tried. */
export function encodeByFirst(
  union: Check,
  choices: readonly Check[],
  value: unknown,
  context: EncodeContext,
): unknown {
  const known = memoOfEncoding().table<Encoding>(
    union,
    `masks: ${context.masksSecrets}`,
  );
  let result = known.get(value);
  if (result === undefined) {
    for (
      let at = 0;
      at < choices.length && !(result && "json" in result);
      at++
    ) {
      try {
        result = { json: choices[at]!.encode(value, context) };
      } catch (error) {
        result ??= { error };
      }
    }
    result ??= { json: value };
    if (isObject(value)) known.set(value, result);
  }
  if ("error" in result) throw result.error;
  return result.json;
}

/** The choices that a stored value may have come from. */
export function choicesThatStore(
  choices: Choices<unknown>,
  value: unknown,
): readonly Check[] {
  const candidates = choices.candidatesFor(value);
  if (candidates.length === 1) return candidates;
  const obvious = candidates.find((check) => check.isValidAsIs(value));
  const stores = (check: Check): boolean => {
    const trial = encodingTrial("choice");
    return trial.areEqual(check.parse(value, trial, "mutable"), value);
  };
  if (obvious === undefined) return candidates.filter(stores);
  if (!(obvious.base instanceof CodecCheck)) return [obvious];
  // A codec may be unable to encode a value that another one has decoded.
  const others = candidates.filter((x) => x !== obvious && x.needsEncoding);
  return [obvious, ...others.filter(stores)];
}
