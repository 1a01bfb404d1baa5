// Finding the secret fields in a check.

import type { Check } from "../check.ts";
import { someInside, someOutsideRecords } from "../walk.ts";

/** What a message or `help` may say of a secret field's check. */
export function describeSecret(check: Check, text: string): string {
  const listsValues = someOutsideRecords(check, (part) => part.listsValues);
  return listsValues ? "a value that is not shown" : text;
}

/** A check or a class, as far as secrets go. */
export type SecretHolder = Pick<Check, "children" | "hasSecretField">;

/** Whether there is a secret field anywhere inside. */
export function holdsSecret(root: SecretHolder): boolean {
  return someInside(
    root,
    ({ hasSecretField }) => hasSecretField,
    ({ children }) => children,
  );
}
