// Generated code that makes a record without `init`: from an object, from cells, or
// from another record. Each function here returns `undefined` where generating code
// is forbidden, or where the class needs the interpreter.

import type { ParseContext } from "../../checks/context.ts";
import { Deferred } from "../../checks/deferred.ts";
import type { Lines } from "../../checks/emitter.ts";
import type { UnknownKeys } from "../../options.ts";
import type { ClassInfo } from "../class_info.ts";
import type { FieldParser } from "../field_parser.ts";
import type { CoreFunctions } from "../methods.ts";
import type { NamedRows } from "../rows.ts";
import { EMPTY } from "../storage.ts";
import { ClassEmitter, MAX_CASES } from "./class_emitter.ts";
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
  const { owner, sources } = code.info, Class = code.constant(owner);
  if (sources.some(({ hasInitializers }) => hasInitializers)) {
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

/** A test that a `$key` which is no field's key is unknown. An aliased field has a name too. */
function emitIsUnknown({ positionsByKey, names }: ClassInfo): string {
  return positionsByKey.size > names.length
    ? "!$info.positions.has($key)"
    : "true";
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
    const statements = info.parsers.flatMap((parser) =>
      emitParse(code, parser, parser.field.key)
    );
    return [
      "return (function ($data, $context, $tag, $mayDefer) {",
      [
        ...code.pick({
          fallback: (data) => `$fallback(${data}, $context, $mayDefer)`,
          keys: info.fields.map(({ key }) => key),
          skips: `$context.ignoresUnknown($info) && ${emitIsUnknown(info)}`,
          hasTag: true,
        }),
        "const $before = $context.enter();",
        ...emitRecord(code, accessors, statements, true),
      ],
      "});",
    ];
  }, { fallback });
}

/**
 * `from` for a flat class, whose quick tests accept all valid data. That then needs no
 * context. Any other data goes to the `general` function.
 */
export function generateFlatFrom(
  info: ClassInfo,
  accessors: Accessors,
  unknownKeys: UnknownKeys,
  general: (data: unknown) => object,
): ((data: unknown) => object) | undefined {
  const { rules, fields, parsers } = info;
  if (rules.length > 0 || !fields.every(isFullyTested)) return undefined;
  const code = emitterFor(info);
  const picking = {
    fallback: (data: string) => `$general(${data})`,
    keys: fields.map(({ key }) => key),
    ...unknownKeys === "ignore" && { skips: emitIsUnknown(info) },
  };
  return code?.compile(() => {
    const tests = parsers.map((parser) => emitTestOrDefault(code, parser));
    return [
      "return (function ($data) {",
      [
        ...code.pick(picking),
        `if (!(${["true", ...tests].join(" && ")})) ${code.giveUp(picking)}`,
        ...fields.map((field) => emitDefault(code, field)),
        ...emitReturnNew(code, accessors),
      ],
      "});",
    ];
  }, { general });
}

/** `fromRow` for an object whose names have the `spellings` that rows have had so far. */
export function generateParseNamedRow(
  info: ClassInfo,
  accessors: Accessors,
  { spellings, skips, general }: NamedRows,
): NamedRows["general"] | undefined {
  const code = emitterFor(info), variables = info.fields.map(variableOf);
  const hasNoCell = ["true", ...variables.map((x) => `${x} === $MISSING`)];
  return code?.compile(() => [
    "return (function ($data, $context) {",
    [
      ...code.pick({
        fallback: (data) => `$general(${data}, $context)`,
        keys: spellings,
        skips: "$skips($key, $context)",
      }),
      `if (${hasNoCell.join(" && ")}) return $general($data, $context);`,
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
