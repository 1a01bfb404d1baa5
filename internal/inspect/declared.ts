/** How a parameter takes its value. A pattern has no name, so no keyword. */
export type ParameterKind =
  | "positionalOrKeyword"
  | "positionalOnly"
  | "varPositional";

/** A parameter as it is declared: what the parser finds and the binder uses. */
export interface Declared {
  readonly name: string;
  readonly kind: ParameterKind;
  readonly default: string | undefined;
  readonly pattern: ObjectPattern | undefined;
  /** The whole declaration, as written. */
  readonly text: string;
}

export interface ObjectPattern {
  /** Each key that is not computed, and whether it has a default. */
  readonly keys: ReadonlyMap<string, boolean>;
  readonly hasRest: boolean;
}

/** A parameter's text on one line, unless a line break in it may matter. */
export function formatParameter({ text }: Declared): string {
  if (/`|\/\/|\\[\r\n]/.test(text)) return text;
  return text.split(/[\r\n]+/).map((line) => line.trim()).join(" ");
}

export function formatParameters(parameters: readonly Declared[]): string {
  return `(${parameters.map(formatParameter).join(", ")})`;
}
