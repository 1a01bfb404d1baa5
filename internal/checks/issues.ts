// From a reading's faults to an error, or to a list of issues.

import { cut, type Issue, ValueError } from "../errors.ts";
import { formatPath } from "../values/repr.ts";
import type { Whole } from "./check.ts";
import { MAX_ISSUES, messageOf, type ParseContext } from "./context.ts";
import { redactorsOf } from "./redactor.ts";

/** With a class's name and a path, a message stays near 1,000 characters. */
const ROOM = 600;

/** `root` is the check or class that the reading began with. */
export function issuesOf(context: ParseContext, root: Whole): Issue[] {
  const [open, secret] = redactorsOf(context, root);
  return context.issues.slice(0, MAX_ISSUES).map((fault, at) => {
    const path = [];
    for (let step = fault.path; step; step = step.rest) path.push(step.key);
    const more = context.isFull && at === MAX_ISSUES - 1
      ? " (and there are more issues)"
      : "";
    const message = cut(fault.say(fault.isSecret ? secret : open), ROOM) + more;
    return { message, path };
  });
}

/** The error names the first fault, and carries them all. */
export function refusal(
  context: ParseContext,
  root: Whole,
  name: string,
): unknown {
  const issues = issuesOf(context, root);
  const { message, path } = issues[0]!;
  const { Type, thrown } = context.issues[0]!;
  // The user's own error goes on as it is, unless it holds a secret.
  const goesOn = thrown !== undefined &&
    message === cut(messageOf(thrown), ROOM) &&
    (path.length === 0 || !(thrown instanceof ValueError));
  if (goesOn) return thrown;
  const more = issues.length > 1
    ? ` (and ${context.isFull ? "over " : ""}${issues.length - 1} more)`
    : "";
  const action = path.length > 0 ? "set" : "create";
  const error = new Type(
    `Cannot ${action} ${name}${formatPath(path)}: ${message}${more}`,
  );
  return Object.assign(error, { issues });
}
