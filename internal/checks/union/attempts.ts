// From what the choices of a union have made of a value to the union's own result.

import { ValueError } from "../../errors.ts";
import type { Check } from "../check.ts";
import { INVALID, type Outcome, type ParseContext } from "../context.ts";
import { ForeignCheck } from "../foreign/foreign.ts";
import { AnyCheck } from "../kinds/any.ts";
import { LiteralCheck } from "../kinds/literal.ts";
import type { RawIssue } from "../raw_issue.ts";

/** What one choice has made of a value. */
export interface Attempt<Output = unknown> {
  readonly check: Check;
  readonly outcome: Outcome<Output>;
}

export function hasSucceeded({ outcome }: Attempt): boolean {
  return outcome.value !== INVALID;
}

/** The one outcome of some attempts. Those that succeeded must agree. */
export function choose<Output>(
  value: unknown,
  attempts: readonly Attempt<Output>[],
  context: ParseContext,
  isLastResort?: (check: Check) => boolean,
): Outcome<Output> {
  // A loose date or a rounded number loses to a choice that keeps the text.
  let successes = lowest(
    attempts.filter(hasSucceeded),
    ({ outcome }) => outcome.looseReadings,
  );
  if (isLastResort) {
    successes = lowest(successes, ({ check }) => Number(isLastResort(check)));
  }
  if (successes.length > 1 && (context.origin || context.encodingStep)) {
    // The choice that stored a record's value leaves it equal.
    successes = lowest(
      successes,
      ({ outcome }) => context.areEqual(outcome.value, value) ? 0 : 1,
    );
  }
  const [first] = successes;
  if (first === undefined) return nearestFailure(attempts);
  const rival = successes.find(({ outcome }) =>
    !context.areEqual(outcome.value, first.outcome.value)
  );
  if (rival === undefined) return (successes.find(isBuiltIn) ?? first).outcome;
  const outer = context.beginTrial();
  context.addIssue(
    ValueError,
    (redactor) => {
      const [a, b] = [first, rival].map(({ check }) =>
        redactor.expected(check)
      );
      return `it is ambiguous: it could be ${a}, or else ${b}`;
    },
    { isAmbiguous: true },
  );
  return context.endTrial<Output>(outer, INVALID);
}

/**
 * The failure to report: that of the choice with the fewest issues. If that is a list of
 * literals, the message also gives the reason of another choice, such as a broken limit.
 */
function nearestFailure<Output>(
  attempts: readonly Attempt<Output>[],
): Outcome<Output> {
  const { check, outcome } = attempts.reduce((a, b) =>
    distanceOf(b) < distanceOf(a) ? b : a
  );
  if (!(check instanceof LiteralCheck)) return outcome;
  const own = outcome.issues[0]!;
  const other = attempts.map(({ outcome }) => outcome.issues[0]!)
    .find((issue) => issue !== own && !issue.path);
  if (!other) return outcome;
  const format: RawIssue["format"] = (redactor) =>
    `${own.format(redactor)}; as another choice: ${other.format(redactor)}`;
  // The other issue's author decides what is redacted.
  const issue = { ...other, ErrorClass: own.ErrorClass, format };
  return { ...outcome, issues: [issue] };
}

/** The items with the lowest score. */
function lowest<Item>(items: Item[], scoreOf: (item: Item) => number): Item[] {
  const least = Math.min(...items.map(scoreOf));
  return items.filter((item) => scoreOf(item) === least);
}

/** If values are equal, a built-in check's is stored, since it copies and freezes containers. */
function isBuiltIn({ check: { base } }: Attempt): boolean {
  return !(base instanceof ForeignCheck || base instanceof AnyCheck);
}

/** The number of issues. Another library's check comes last, as it is tried for any type. */
function distanceOf({ check, outcome }: Attempt): number {
  return check.base instanceof ForeignCheck ? Infinity : outcome.issues.length;
}
