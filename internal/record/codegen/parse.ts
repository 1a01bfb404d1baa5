// Generated code that makes a record without `init`: from an object, from cells, or
// from another record. Each function here returns `undefined` where generating code
// is forbidden, or where the class needs the interpreter.

import { MAX_DEPTH } from "../../errors.ts";
import { CellParser } from "../cell_parser.ts";
import type { ClassInfo } from "../class_info.ts";
import type { FieldParser } from "../field_parser.ts";
import type { CoreFunctions } from "../methods.ts";
import type { NamedRows } from "../rows.ts";
import { EMPTY } from "../storage.ts";
import { ClassEmitter, lines, MAX_CASES, variableOf } from "./class_emitter.ts";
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
): string {
  const { owner, sources } = code.info, Class = code.constant(owner);
  if (sources.some(({ hasInitializers }) => hasInitializers)) {
    return `return new ${Class}($PARSED, ${conversions}, ${code.variables});`;
  }
  return `const $new = new ${Class}(${code.constant(EMPTY)});
  ${emitStore(code, accessors, conversions, "$new")}
  return $new;`;
}

/** Runs statements that parse the fields, leaves the level `$before`, and returns the result. */
function emitRecord(
  code: ClassEmitter,
  accessors: Accessors,
  statements: string,
  usesAliases: boolean,
): string {
  const rules = code.info.rules.length > 0
    ? ` || !${code.runRules("$context", usesAliases)}`
    : "";
  const leave = `if (!$context.leave($before)${rules}) return $INVALID;`;
  if (code.info.conversions.value === undefined) {
    return `${statements}
  ${leave}
  ${emitReturnNew(code, accessors)}`;
  }
  return `const $outer = $context.swapConversions();
  ${statements}
  const $conversions = $context.swapConversions($outer);
  ${leave}
  ${emitReturnNew(code, accessors, "$conversions")}`;
}

export function generateParse(
  info: ClassInfo,
  accessors: Accessors,
  interpreted: CoreFunctions["parse"],
): CoreFunctions["parse"] | undefined {
  const code = emitterFor(info);
  const keys = info.fields.map(({ key }) => key);
  // A field that has an alias answers to its name too.
  const isNoName = info.positionsByKey.size > keys.length
    ? " && !$info.positions.has($key)"
    : "";
  const picking = {
    fallback: (data: string) => `$interpreted(${data}, $context)`,
    keys,
    skips: `$context.ignoresUnknown($info)${isNoName}`,
    hasTag: true,
  };
  return code?.compile(() => {
    const parseWith = (statements: string): string =>
      `return (function ($data, $context, $tag) {
  ${code.pick(picking)}
  ${statements}
});`;
    if (!isFlat(info)) return parseWith(emitFields(code, accessors));
    // Invalid values go to a second function, so that the first is short enough to inline.
    const call = `$parseFields($context, ${code.variables})`;
    const isShallow = `$context.depth < ${MAX_DEPTH}`;
    return `function ${call} {
  ${emitFields(code, accessors)}
}
${parseWith(emitFlat(code, accessors, `return ${call};`, isShallow))}`;
  }, { interpreted });
}

function emitFields(code: ClassEmitter, accessors: Accessors): string {
  const statements = lines(
    code.info.parsers,
    (parser) =>
      parser.emitParse(variableOf(parser.field), code, parser.field.key),
  );
  return `const $before = $context.enter();
  ${emitRecord(code, accessors, statements, true)}`;
}

/** Whether a class's quick tests accept all valid data. */
function isFlat({ rules, parsers }: ClassInfo): boolean {
  return rules.length === 0 && parsers.every((parser) => parser.isFullyTested);
}

/** Like `emitFields` for a flat class. For invalid data it runs `otherwise`. */
function emitFlat(
  code: ClassEmitter,
  accessors: Accessors,
  otherwise: string,
  condition = "true",
): string {
  const { parsers } = code.info;
  const tests = parsers.map((parser) =>
    parser.emitTestOrDefault(variableOf(parser.field), code)
  );
  const defaults = lines(
    parsers,
    (parser) => parser.emitDefault(variableOf(parser.field), code),
  );
  return `if (!(${[condition, ...tests].join(" && ")})) ${otherwise}
  ${defaults}
  ${emitReturnNew(code, accessors)}`;
}

/**
 * `from` without options, for a flat class. Valid data then needs no context. Any
 * other goes to the `general` function.
 */
export function generateFlatFrom(
  info: ClassInfo,
  accessors: Accessors,
  general: (data: unknown) => object,
): ((data: unknown) => object) | undefined {
  if (!isFlat(info) || info.unknownKeys === "ignore") return undefined;
  const code = emitterFor(info);
  const picking = {
    fallback: (data: string) => `$general(${data})`,
    keys: info.fields.map(({ key }) => key),
  };
  return code?.compile(() =>
    `return (function ($data) {
  ${code.pick(picking)}
  ${emitFlat(code, accessors, code.giveUp(picking))}
});`, { general });
}

/** `fromRow` for an object whose names have the `spellings` that rows have had so far. */
export function generateParseNamedRow(
  info: ClassInfo,
  accessors: Accessors,
  { spellings, skips, general }: NamedRows,
): NamedRows["general"] | undefined {
  const code = emitterFor(info);
  const picking = {
    fallback: (data: string) => `$general(${data}, $context)`,
    keys: spellings,
    skips: "$skips($key, $context)",
  };
  const variables = info.fields.map(variableOf);
  return code?.compile(() =>
    `return (function ($data, $context) {
  ${code.pick(picking)}
  if (${
      ["true", ...variables.map((x) => `${x} === $MISSING`)].join(" && ")
    }) return $general($data, $context);
  ${lines(variables, (x) => `if (${x} === $MISSING) ${x} = undefined;`)}
  const $before = $context.enter();
  ${emitCells(code, accessors)}
});`, { general, skips });
}

function emitCells(code: ClassEmitter, accessors: Accessors): string {
  const statements = lines(
    code.info.parsers,
    (parser) =>
      new CellParser(parser).emitParse(variableOf(parser.field), code),
  );
  return emitRecord(code, accessors, statements, false);
}

export function generateParseCells(
  info: ClassInfo,
  accessors: Accessors,
): CoreFunctions["parseCells"] | undefined {
  const code = emitterFor(info);
  return code?.compile(() =>
    `return (function ($cells, $context, $before) {
  ${
      info.fields.map((field, at) =>
        `let ${variableOf(field)} = $cells[${at}];`
      ).join(" ")
    }
  ${emitCells(code, accessors)}
});`
  );
}

export function generateReplace(
  info: ClassInfo,
  accessors: Accessors,
  interpreted: CoreFunctions["replace"],
): CoreFunctions["replace"] | undefined {
  const code = emitterFor(info);
  return code?.compile(() =>
    `return (function ($record, $data) {
  ${code.pick({ fallback: (data) => `$interpreted($record, ${data})` })}
  let $context;
  ${lines(info.parsers, (parser) => emitChange(code, parser))}
  ${code.finish("$record")}
  ${emitReturnNew(code, accessors, "$context?.conversions")}
});`, { interpreted });
}

function emitChange(code: ClassEmitter, parser: FieldParser): string {
  const x = variableOf(parser.field), { name } = parser.field;
  const carry = parser.mayConvert
    ? `$context = ${
      code.constant(code.info.conversions.value)
    }.carry($record, "${name}", $context);`
    : "";
  return `if (${x} === $MISSING) { ${x} = $record.${name}; ${carry} }
  else ${code.parseArgument(parser)}`;
}
