// Generated code for one field. It does the usual case itself, and calls the field's
// FieldParser or CellParser for any other. The field's value is in its variable.

import type { Emitter, Lines } from "../../checks/emitter.ts";
import type { FieldInfo } from "../../checks/field_info.ts";
import { RESERVED } from "../../inspect/tokens.ts";
import type { FieldParser } from "../field_parser.ts";
import { CellParser } from "../rows/cell_parser.ts";

/** Names that strict code reserves, or that the generated code needs. */
const TAKEN =
  /^(\$.*|arguments|eval|await|yield|let|static|implements|interface|package|private|protected|public|init|undefined)$/;

export function variableOf({ name }: FieldInfo): string {
  return RESERVED.has(name) || TAKEN.test(name) ? `$_${name}` : name;
}

/** Whether a missing value becomes one that needs neither a factory nor a check. */
function hasValidDefault(field: FieldInfo): boolean {
  const { check, hasDefault, factory } = field;
  return (hasDefault || check.isOptional) && !factory &&
    check.isValidAsIs(field.default);
}

/** Whether `emitTestOrDefault` passes all that the field accepts. */
export function isFullyTested(field: FieldInfo): boolean {
  return field.check.isFullyTested && !field.isSecret &&
    (!field.hasDefault || hasValidDefault(field));
}

function emitIsNothing(field: FieldInfo): string {
  const x = variableOf(field);
  return `${x} === undefined || ${x} === $MISSING`;
}

/** The code of a quick test that parsing would leave the value unchanged. */
export function emitTest(code: Emitter, parser: FieldParser): string {
  const { check, hasDefault, isSecret } = parser.field;
  // Secrets skip the fast path, so that errors can redact their values.
  if (isSecret) return "false";
  const x = variableOf(parser.field), tests = [check.emitTest(x, code)];
  if (hasDefault) tests.push(`${x} !== undefined`);
  if (parser.acceptsAnything) tests.push(`${x} !== $MISSING`);
  return tests.join(" && ");
}

/** `emitTest`, which also passes a value that `emitDefault` would replace. */
export function emitTestOrDefault(code: Emitter, parser: FieldParser): string {
  const { field } = parser, test = emitTest(code, parser);
  return hasValidDefault(field) ? `(${emitIsNothing(field)} || ${test})` : test;
}

/** A statement that gives a missing value its default, if that is valid as it is. */
export function emitDefault(code: Emitter, field: FieldInfo): string | false {
  if (!hasValidDefault(field)) return false;
  const fallback = code.constant(field.default);
  return `if (${emitIsNothing(field)}) ${variableOf(field)} = ${fallback};`;
}

/**
 * The code of `FieldParser.parse`. `context` is an expression that gives `$context` its
 * value, if it has none yet.
 */
export function emitParse(
  code: Emitter,
  parser: FieldParser,
  key: string,
  context = "$context",
): Lines {
  const { field, target } = parser, { check } = field, x = variableOf(field);
  const path = key === field.name ? `"${key}"` : code.constant(key);
  const self = code.constant(parser);
  const general = `${x} = ${self}.parse(${x}, ${context}, ${path});`;
  if (field.isSecret) return [general];
  const fallback = emitDefault(code, field);
  return [
    fallback && `${fallback} else`,
    `if (!(${emitTest(code, parser)})) {`,
    check.isFullyTested ? [general] : [
      `if (${emitIsNothing(field)}) ${general}`,
      "else {",
      emitFinished(code, parser, code.parse(check, x, target), path, context),
      "}",
    ],
    "}",
  ];
}

/** The code of `CellParser.parse`. */
export function emitParseCell(code: Emitter, parser: FieldParser): Lines {
  const { field, target } = parser, x = variableOf(field);
  const cellParser = code.constant(new CellParser(parser));
  const general = `${x} = ${cellParser}.parse(${x}, $context);`;
  if (field.isSecret) return [general];
  const check = code.constant(field.check);
  const direct = `${x} = ${check}.parseCell(${x}, $context, "${target}");`;
  return [
    `if (!${code.constant(startsVisibly)}(${x})) ${general}`,
    "else {",
    emitFinished(code, parser, [direct], `"${field.name}"`, "$context"),
    "}",
  ];
}

/** A quick test that a cell is not empty: its first character is visible ASCII. */
function startsVisibly(cell: unknown): boolean {
  if (typeof cell !== "string" || cell === "") return false;
  const first = cell.charCodeAt(0);
  return first > 0x20 && first < 0x7f;
}

/** Statements that parse the value, followed by the code of `FieldParser.finish`. */
function emitFinished(
  code: Emitter,
  parser: FieldParser,
  statements: Lines,
  path: string,
  context: string,
): Lines {
  const x = variableOf(parser.field), self = code.constant(parser);
  return [
    `const $first = (${context}).issues.length;`,
    ...statements,
    `if (${x} === $INVALID) $context.prefixPath(${path}, $first, ${self});`,
    parser.mayConvert && `$context.closeField("${parser.field.name}");`,
  ];
}
