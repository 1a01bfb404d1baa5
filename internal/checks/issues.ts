// From the raw issues of a parse to the issues and the error that a user sees.

import { cut, type Issue, ValueError } from "../errors.ts";
import { asKeyed, isObject } from "../objects.ts";
import { formatPath } from "../values/repr.ts";
import { MAX_ISSUES, type ParseContext } from "./context.ts";
import { messageOf, type Path, type RawIssue } from "./raw_issue.ts";
import { SecretsInIssues } from "./secrets/in_issues.ts";
import type { SecretHolder } from "./secrets/in_checks.ts";

/** With a class's name and a path, a message then stays near 1,000 characters. */
const MAX_MESSAGE_LENGTH = 600;

function keysOf(path: Path | undefined): PropertyKey[] {
  const ours: PropertyKey[] = [];
  for (; path && "rest" in path; path = path.rest) ours.push(path.key);
  if (path === undefined) return ours;
  // A library's list may be of its own subclass of Array.
  const keys: unknown[] = ours.concat([...path] as PropertyKey[]);
  for (let at = ours.length; at < keys.length; at++) {
    const step = keys[at], key = isObject(step) ? asKeyed(step).key : step;
    if (
      typeof key === "string" || typeof key === "number" ||
      typeof key === "symbol"
    ) keys[at] = key;
    // Valibot has no key for an item of a Set. The path ends at the Set.
    else keys.length = at;
  }
  return keys as PropertyKey[];
}

/** `root` is the check or class that the parse began with. */
export function formatIssues(
  context: ParseContext,
  root: SecretHolder,
  secrets = new SecretsInIssues(context, root),
): Issue[] {
  return context.issues.slice(0, MAX_ISSUES).map((issue, at) => {
    const text = issue.format(secrets.redactorFor(issue));
    const more = context.isFull && at === MAX_ISSUES - 1
      ? " (and there are more issues)"
      : "";
    return {
      message: cut(text, MAX_MESSAGE_LENGTH) + more,
      path: keysOf(issue.path),
    };
  });
}

/** The issues of a parse that has failed, and what an error says of the first. */
export function reportOf(
  context: ParseContext,
  root: SecretHolder,
): { issues: Issue[]; first: Issue } & Pick<RawIssue, "ErrorClass" | "thrown"> {
  const secrets = new SecretsInIssues(context, root);
  const issues = formatIssues(context, root, secrets);
  const first = issues[0]!, { ErrorClass, thrown } = context.issues[0]!;
  // The user's own error is rethrown as it is, unless it holds a secret.
  const isRethrown = thrown !== undefined &&
    first.message === cut(messageOf(thrown), MAX_MESSAGE_LENGTH) &&
    (first.path.length === 0 || !(thrown instanceof ValueError)) &&
    !secrets.isRevealedBy(thrown);
  return { issues, first, ErrorClass, thrown: isRethrown ? thrown : undefined };
}

/** An error that names the first issue, and carries them all. */
export function errorOf(
  context: ParseContext,
  root: SecretHolder,
  className: string,
): unknown {
  const { issues, first: { message, path }, ErrorClass, thrown } = reportOf(
    context,
    root,
  );
  if (thrown !== undefined) return thrown;
  const over = context.isFull ? "over " : "";
  const more = issues.length > 1
    ? ` (and ${over}${issues.length - 1} more)`
    : "";
  const action = path.length > 0 ? "set" : "create";
  const error = new ErrorClass(
    `Cannot ${action} ${className}${formatPath(path)}: ${message}${more}`,
  );
  return Object.assign(error, { issues });
}
