// Generated code that makes a record without `init`: from an object, from cells, or
// from another record. Each function here returns `undefined` where generating code
// is forbidden, or where the class needs the interpreter.

import type { ParseContext } from "../../checks/context.ts";
import { Deferred } from "../../checks/deferred.ts";
import type { Lines } from "../../checks/emitter.ts";
import { MAX_DEPTH } from "../../errors.ts";
import type { UnknownKeys } from "../../options.ts";
import type { ClassInfo } from "../class_info.ts";
import type { FieldParser } from "../field_parser.ts";
import type { CoreFunctions } from "../methods.ts";
import type { NamedRows } from "../rows/rows.ts";
import { EMPTY } from "../storage.ts";
import { ClassEmitter, MAX_CASES, type Picking } from "./class_emitter.ts";
import {
  emitDefault,
  emitParse,
  emitParseCell,
  emitTestOrDefault,
  isFullyTested,
  variableOf,
} from "./field.ts";
import { type Accessors, emitStore } from "./init.ts";

function emitterFor(info: ClassInfo): ClassEmitter | undefined {
  return info.isDirect && info.names.length <= MAX_CASES
    ? new ClassEmitter(info)
    : undefined;
}

/**
 * Statements that return a new record. Storing the fields here is faster than passing
 * them to Structure's constructor, which is shared by all classes and which V8 does not
 * always inline. But a subclass's class fields may read them, so it needs them first.
 */
function emitReturnNew(
  code: ClassEmitter,
  accessors: Accessors,
  conversions = "undefined",
): Lines {
  const { owner, hasInitializers } = code.info, Class = code.constant(owner);
  if (hasInitializers) {
    return [`return new ${Class}($PARSED, ${conversions}, ${code.variables});`];
  }
  return [
    `const $new = new ${Class}(${code.constant(EMPTY)});`,
    ...emitStore(code, accessors, conversions, "$new"),
    "return $new;",
  ];
}

/** Runs statements that parse the fields, leaves the level `$before`, and returns the result. */
function emitRecord(
  code: ClassEmitter,
  accessors: Accessors,
  statements: Lines,
  usesAliases: boolean,
): Lines {
  const { rules, conversions } = code.info;
  const mayConvert = conversions.value !== undefined;
  return [
    mayConvert && "const $outer = $context.swapConversions();",
    ...statements,
    mayConvert && "const $conversions = $context.swapConversions($outer);",
    "if (!$context.leave($before)) return $INVALID;",
    rules.length > 0 &&
    `if (!${code.runRules("$context", usesAliases)}) return $INVALID;`,
    ...emitReturnNew(code, accessors, mayConvert ? "$conversions" : undefined),
  ];
}

/** Tests that a `$key` which is no field's key is unknown. An aliased field has a name too. */
function unknownKeyTests({ positionsByKey, names }: ClassInfo): string[] {
  return positionsByKey.size > names.length
    ? ["!$info.positions.has($key)"]
    : [];
}

function allOf(tests: readonly string[]): string {
  return tests.join(" && ") || "true";
}

/** Whether a class's quick tests accept all valid data. */
function isFlat({ rules, fields }: ClassInfo): boolean {
  return rules.length === 0 && fields.every(isFullyTested);
}

/** Statements that return a flat class's record, or run `otherwise` if a test fails. */
function emitFlat(
  code: ClassEmitter,
  accessors: Accessors,
  otherwise: string,
  ...conditions: string[]
): Lines {
  const { fields, parsers } = code.info;
  const tests = parsers.map((parser) => emitTestOrDefault(code, parser));
  return [
    `if (!(${allOf([...conditions, ...tests])})) ${otherwise}`,
    ...fields.map((field) => emitDefault(code, field)),
    ...emitReturnNew(code, accessors),
  ];
}

/** `pick`, for a class's `parse`. */
function emitPick(code: ClassEmitter, fallback: Picking["fallback"]): Lines {
  const { info } = code;
  return code.pick({
    fallback,
    keys: info.fields.map(({ key }) => key),
    skips: allOf(["$context.ignoresUnknown($info)", ...unknownKeyTests(info)]),
    hasTag: true,
  });
}

function emitFields(code: ClassEmitter, accessors: Accessors): Lines {
  const statements = code.info.parsers.flatMap((parser) =>
    emitParse(code, parser, parser.field.key)
  );
  return [
    "const $before = $context.enter();",
    ...emitRecord(code, accessors, statements, true),
  ];
}

/**
 * A flat class's `parse`, which must be short enough for V8 to inline. So invalid values
 * go to a second function. It holds no nested data, so it need not defer a call.
 */
function emitFlatParse(code: ClassEmitter, accessors: Accessors): Lines {
  const call = `$parseFields($context, ${code.variables})`;
  const isShallow = `$context.depth < ${MAX_DEPTH}`;
  return [
    `function ${call} {`,
    emitFields(code, accessors),
    "}",
    "return (function ($data, $context, $tag) {",
    emitPick(code, (data) => `$fallback(${data}, $context)`),
    emitFlat(code, accessors, `return ${call};`, isShallow),
    "});",
  ];
}

export function generateParse(
  info: ClassInfo,
  accessors: Accessors,
  interpreted: CoreFunctions["parse"],
): CoreFunctions["parse"] | undefined {
  const code = emitterFor(info);
  const fallback = (data: unknown, context: ParseContext, mayDefer?: true) =>
    mayDefer ? new Deferred(interpreted, data) : interpreted(data, context);
  return code?.compile(() => {
    if (isFlat(info)) return emitFlatParse(code, accessors);
    return [
      "return (function ($data, $context, $tag, $mayDefer) {",
      emitPick(code, (data) => `$fallback(${data}, $context, $mayDefer)`),
      emitFields(code, accessors),
      "});",
    ];
  }, { fallback });
}

/**
 * `from` for a flat class. Valid data then needs no context. Any other goes to the
 * `general` function.
 */
export function generateFlatFrom(
  info: ClassInfo,
  accessors: Accessors,
  unknownKeys: UnknownKeys,
  general: (data: unknown) => object,
): ((data: unknown) => object) | undefined {
  if (!isFlat(info)) return undefined;
  const code = emitterFor(info);
  const picking = {
    fallback: (data: string) => `$general(${data})`,
    keys: info.fields.map(({ key }) => key),
    ...unknownKeys === "ignore" && { skips: allOf(unknownKeyTests(info)) },
  };
  return code?.compile(() => [
    "return (function ($data) {",
    [...code.pick(picking), ...emitFlat(code, accessors, code.giveUp(picking))],
    "});",
  ], { general });
}

/** `fromRow` for an object whose names have the `spellings` that rows have had so far. */
export function generateParseNamedRow(
  info: ClassInfo,
  accessors: Accessors,
  { spellings, skips, general }: NamedRows,
): NamedRows["general"] | undefined {
  const code = emitterFor(info), variables = info.fields.map(variableOf);
  const hasNoCell = allOf(variables.map((x) => `${x} === $MISSING`));
  return code?.compile(() => [
    "return (function ($data, $context) {",
    [
      ...code.pick({
        fallback: (data) => `$general(${data}, $context)`,
        keys: spellings,
        skips: "$skips($key, $context)",
      }),
      `if (${hasNoCell}) return $general($data, $context);`,
      ...variables.map((x) => `if (${x} === $MISSING) ${x} = undefined;`),
      "const $before = $context.enter();",
      ...emitCells(code, accessors),
    ],
    "});",
  ], { general, skips });
}

function emitCells(code: ClassEmitter, accessors: Accessors): Lines {
  const statements = code.info.parsers.flatMap((parser) =>
    emitParseCell(code, parser)
  );
  return emitRecord(code, accessors, statements, false);
}

export function generateParseCells(
  info: ClassInfo,
  accessors: Accessors,
): CoreFunctions["parseCells"] | undefined {
  const code = emitterFor(info), variables = info.fields.map(variableOf);
  return code?.compile(() => [
    "return (function ($cells, $context, $before) {",
    [
      ...variables.map((x, at) => `let ${x} = $cells[${at}];`),
      ...emitCells(code, accessors),
    ],
    "});",
  ]);
}

export function generateReplace(
  info: ClassInfo,
  accessors: Accessors,
  interpreted: CoreFunctions["replace"],
): CoreFunctions["replace"] | undefined {
  const code = emitterFor(info);
  return code?.compile(() => [
    "return (function ($record, $data) {",
    [
      ...code.pick({ fallback: (data) => `$interpreted($record, ${data})` }),
      "let $context;",
      ...info.parsers.flatMap((parser) => emitChange(code, parser)),
      ...code.finish("$record"),
      ...emitReturnNew(code, accessors, "$context?.conversions"),
    ],
    "});",
  ], { interpreted });
}

function emitChange(code: ClassEmitter, parser: FieldParser): Lines {
  const x = variableOf(parser.field), { name } = parser.field;
  const store = parser.mayConvert && code.constant(code.info.conversions.value);
  return [
    `if (${x} === $MISSING) {`,
    [
      `${x} = $record.${name};`,
      store && `$context = ${store}.carry($record, "${name}", $context);`,
    ],
    "} else {",
    code.parseArgument(parser),
    "}",
  ];
}
