// An issue as a parse finds it. `issues.ts` makes the one that a user sees.

import type { ValueError } from "../errors.ts";
import type { Redactor } from "./secrets/redactor.ts";
import type { SchemaIssue } from "./types.ts";

/** The field that an issue lies in, as far as secrets go. */
export interface IssueField {
  readonly isSecret: boolean;
  readonly holdsSecret: boolean;
}

export type ErrorClass = typeof TypeError | typeof ValueError;

/** An issue as it is found. Its message is only built if it is reported. */
export interface RawIssue {
  readonly ErrorClass: ErrorClass;
  readonly format: (redactor: Redactor) => string;
  readonly path?: Path | undefined;
  /** The secret field that it lies in, or else the nearest field. */
  readonly field?: IssueField | undefined;
  /** The user's code or the library that wrote the message. */
  readonly author?: Author | undefined;
  /** What the user's code threw, if that is the cause. */
  readonly thrown?: unknown;
  readonly isAmbiguous?: boolean | undefined;
}

/** Code that was given a value, and may quote it. */
export interface Author {
  readonly input: unknown;
  /** A decoder may quote any part, in any form. Its exception is never rethrown. */
  readonly isDecoder?: boolean;
  /** Whether each secret in the input is in a record's secret field, and so is known. */
  readonly isParsed?: boolean;
}

/** A list of keys that grows at the front. It may end in another library's own list. */
export type Path =
  | { readonly key: PropertyKey; readonly rest: Path | undefined }
  | NonNullable<SchemaIssue["path"]>;

/** The message of what the user's code threw, which need not be an Error. */
export function messageOf(thrown: unknown): string {
  return String(Object(thrown).message ?? thrown);
}
