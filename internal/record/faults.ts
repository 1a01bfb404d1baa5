// Why a value is refused, and the error or the issues that come of it.

import type { Issue, ValueError } from "../errors.ts";
import { isIdentifier, isKeyed } from "../values.ts";
import { brief } from "./repr.ts";

export interface Fault {
  readonly Type: typeof TypeError | typeof ValueError;
  readonly message: string;
  /** Grows at the front as the fault is handed up through records. */
  readonly path: PropertyKey[];
  /** What came, for an error whose message would not otherwise say. */
  readonly note?: string;
}

export function mismatch(
  Type: Fault["Type"],
  wanted: string,
  received: unknown,
): Fault {
  const message = `expected ${wanted}, received ${brief(received)}`;
  return { Type, message, path: [] };
}

export function toIssue({ message, path }: Fault): Issue {
  return { message, path };
}

/** The error names the first fault, and carries them all. */
export function refusal(className: string, faults: readonly Fault[]): Error {
  const { Type, message, path, note = "" } = faults[0]!;
  const action = path.length > 0 ? "set" : "create";
  const place = className + path.map(formatKey).join("");
  const more = faults.length > 1 ? ` (and ${faults.length - 1} more)` : "";
  const error = new Type(`Cannot ${action} ${place}: ${message}${note}${more}`);
  return Object.assign(error, { issues: faults.map(toIssue) });
}

/** A refusal of what was passed to the module itself. */
export function misuse(
  action: string,
  wanted: string,
  received: unknown,
): Error {
  const { message } = mismatch(TypeError, wanted, received);
  return new TypeError(`Cannot ${action}: ${message}`);
}

/** Refuses an options object that holds anything but the allowed values. */
export function checkOptions(
  action: string,
  options: unknown,
  allowed: Record<string, readonly unknown[] | "any">,
): void {
  if (!isKeyed(options)) throw misuse(action, "an options object", options);
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(allowed, key)) {
      throw misuse(action, `an option in ${brief(Object.keys(allowed))}`, key);
    }
    const values = allowed[key]!;
    if (value !== undefined && values !== "any" && !values.includes(value)) {
      throw misuse(action, `${key} to be in ${brief(values)}`, value);
    }
  }
}

function formatKey(key: PropertyKey): string {
  return isIdentifier(key) ? `.${key}` : `[${brief(key)}]`;
}
