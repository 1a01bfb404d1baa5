// From a reading's faults to an error, or to a list of issues.

import { cut, type Issue, ValueError } from "../errors.ts";
import { formatPath } from "../values/repr.ts";
import type { Whole } from "./check.ts";
import { MAX_ISSUES, messageOf, type Reading } from "./reading.ts";
import { censorsOf } from "./secrets.ts";

/** With a class's name and a path, a message stays near 1,000 characters. */
const ROOM = 600;

/** `root` is the check or class that the reading began with. */
export function issuesOf(reading: Reading, root: Whole): Issue[] {
  const [open, secret] = censorsOf(reading, root);
  return reading.faults.slice(0, MAX_ISSUES).map((fault, at) => {
    const path = [];
    for (let step = fault.path; step; step = step.rest) path.push(step.key);
    const more = reading.isFull && at === MAX_ISSUES - 1
      ? " (and there are more issues)"
      : "";
    const message = cut(fault.say(fault.isSecret ? secret : open), ROOM) + more;
    return { message, path };
  });
}

/** The error names the first fault, and carries them all. */
export function refusal(reading: Reading, root: Whole, name: string): unknown {
  const issues = issuesOf(reading, root);
  const { message, path } = issues[0]!;
  const { Type, thrown } = reading.faults[0]!;
  // The user's own error goes on as it is, unless it holds a secret.
  const goesOn = thrown !== undefined &&
    message === cut(messageOf(thrown), ROOM) &&
    (path.length === 0 || !(thrown instanceof ValueError));
  if (goesOn) return thrown;
  const more = issues.length > 1
    ? ` (and ${reading.isFull ? "over " : ""}${issues.length - 1} more)`
    : "";
  const action = path.length > 0 ? "set" : "create";
  const error = new Type(
    `Cannot ${action} ${name}${formatPath(path)}: ${message}${more}`,
  );
  return Object.assign(error, { issues });
}
