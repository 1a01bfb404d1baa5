// Questions about a check and all the checks inside it.

import type { Check } from "./check.ts";

/** An `is.lazy` may make new checks without end. */
const MAX_CHECKS = 10_000;

/** Whether a check, or any that `partsOf` leads to, passes a test. If in doubt, one does. */
export function someInside<Root>(
  root: Root | Check,
  test: (check: Root | Check) => boolean,
  partsOf: (check: Root | Check) => readonly Check[],
): boolean {
  const found = new Set([root]);
  try {
    for (const check of found) {
      if (test(check) || found.size > MAX_CHECKS) return true;
      for (const part of partsOf(check)) found.add(part);
    }
  } catch {
    // A lazy check names a class that is not defined yet.
    return true;
  }
  return false;
}

/** Whether a check passes a test, or a part of it that is not in a record class. */
export function someOutsideRecords(
  root: Check,
  test: (check: Check) => boolean,
): boolean {
  return someInside<Check>(
    root,
    test,
    (check) => check.isRecord ? [] : check.children,
  );
}
