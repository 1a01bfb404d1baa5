/** A value as plain JavaScript sees it, to do what the types forbid. */
// deno-lint-ignore no-explicit-any
export function loose(value: unknown): any {
  return value;
}
