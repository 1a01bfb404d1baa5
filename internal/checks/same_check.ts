// Whether a value that one check has stored needs no conversion by another.

import type { Check } from "./check.ts";
import { ContainerCheck } from "./kinds/container.ts";
import { OptionalCheck } from "./kinds/optional.ts";
import { UnionCheck } from "./kinds/union.ts";

function withoutOptional(check: Check): Check {
  const isOptional = check instanceof OptionalCheck &&
    check.extra === undefined;
  return isOptional ? withoutOptional(check.inner) : check;
}

/**
 * Whether two checks, `is.optional` aside, run the same user code in the same places.
 * Built-in checks may differ, since they accept their own output and run again.
 */
export function isSameCheck(ours: Check, theirs: Check): boolean {
  const a = withoutOptional(ours), b = withoutOptional(theirs);
  if (a === b || !a.callsUserCode && !b.callsUserCode) return true;
  const isComposite = a instanceof ContainerCheck ||
    a instanceof OptionalCheck || a instanceof UnionCheck;
  return isComposite && a.constructor === b.constructor &&
    a.children.length === b.children.length &&
    a.children.every((child, at) => isSameCheck(child, b.children[at] ?? b));
}
