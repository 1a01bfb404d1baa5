/** Turns input into text for one issue's message, without giving a secret away. */
export interface Redactor {
  /** A value. `isWhole` says that it stood where a container or record should. */
  value(value: unknown, isWhole?: boolean): string;
  /** What a check accepts. */
  expected(check: Expecting): string;
  /** A message that another library or the user wrote. */
  text(message: string): string;
}

/** The part of a check that a message needs. */
export interface Expecting {
  readonly expected: string;
}
