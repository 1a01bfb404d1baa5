// Generated code that fills a new record. Each function here returns `undefined`
// where generating code is forbidden.

import type { Lines } from "../../checks/emitter.ts";
import { isKeywords, keywordsOf } from "../../inspect/keywords.ts";
import type { Lazy } from "../../lazy.ts";
import { PrivateFieldStamper } from "../../objects.ts";
import { bindArguments } from "../arguments.ts";
import { type ClassInfo, isPlainField } from "../class_info.ts";
import type { FieldParser } from "../field_parser.ts";
import { parseFields } from "../interpreter.ts";
import type { CoreFunctions, Initializer } from "../methods.ts";
import { freezerOf, parseAssignment, throwBehindProxy } from "../storage.ts";
import { ClassEmitter } from "./class_emitter.ts";
import { emitTest, variableOf } from "./field.ts";

/** A class that adds the private fields behind a record's accessors, and has the accessors. */
export type Accessors = Lazy<object | undefined>;

export function generateAccessors(info: ClassInfo): object | undefined {
  const code = new ClassEmitter(info);
  const parsers = info.parsers.filter(({ field }) => info.hasAccessor(field));
  const fields = parsers.map(({ field }) => field);
  return code.compile(() => [
    "return class extends $PrivateFieldStamper {",
    [
      ...fields.map(({ name }) => `#${name};`),
      `constructor($record, ${fields.map(variableOf)}) {`,
      [
        "super($record);",
        ...fields.map((field) => `this.#${field.name} = ${variableOf(field)};`),
      ],
      "}",
      "static accessors = {",
      parsers.flatMap((parser) => emitAccessor(code, parser)),
      "};",
    ],
    "};",
  ], { PrivateFieldStamper, parseAssignment, throwBehindProxy });
}

function emitAccessor(code: ClassEmitter, parser: FieldParser): Lines {
  const { name, check } = parser.field, self = code.constant(parser);
  const isValid = code.info.rules.length > 0
    ? "false"
    : check.emitTest("value", code);
  return [
    `${name}: {`,
    [
      "enumerable: true,",
      `get() { try { return this.#${name}; } catch { $throwBehindProxy($info); } },`,
      "set(value) {",
      [
        `try { this.#${name}; } catch { $throwBehindProxy($info); }`,
        `this.#${name} = ${isValid} ? value : $parseAssignment($info, ${self}, value, this);`,
      ],
      "},",
    ],
    "},",
  ];
}

/** Statements that store the variables in a new record. `conversions` is an expression. */
export function emitStore(
  code: ClassEmitter,
  accessors: Accessors,
  conversions: string,
  record = "this",
): Lines {
  const { info } = code, store = info.conversions.value;
  const hidden = info.fields.filter((field) => info.hasAccessor(field));
  const Values = hidden.length > 0 && code.constant(accessors.value);
  const Stamper = store !== undefined && code.constant(store.Stamper);
  // `createInit`'s function may fill a record again. `set` is too slow for every record.
  const isAgain = record === "this" &&
    `$Object.hasOwn(this, "${info.names[0]}")`;
  return [
    Stamper && `if (${isAgain}) ${Stamper}.set(${record}, ${conversions});`,
    Stamper && `else new ${Stamper}(${record}, ${conversions});`,
    Values && `new ${Values}(${record}, ${hidden.map(variableOf)});`,
    ...info.fields.map((field) =>
      info.hasAccessor(field)
        ? `$Object.defineProperty(${record}, "${field.name}", ${Values}.accessors.${field.name});`
        : `${record}.${field.name} = ${variableOf(field)};`
    ),
    info.isFrozen && `${code.constant(freezerOf(info))}(${record});`,
  ];
}

export function generateStore(
  info: ClassInfo,
  accessors: Accessors,
): Initializer | undefined {
  const code = new ClassEmitter(info);
  return code.compile(() => [
    `return (function ($parsed, $conversions, ${code.variables}) {`,
    emitStore(code, accessors, "$conversions"),
    "});",
  ]);
}

export function generateAddEmptyFields(
  info: ClassInfo,
): Initializer | undefined {
  return new ClassEmitter(info).compile(() => [
    "return (function () {",
    info.names.map((name) => `this.${name} = undefined;`),
    "});",
  ]);
}

/** `init` and `initFromObject`, which call each other. */
export function generateInit(
  info: ClassInfo,
  accessors: Accessors,
): Pick<CoreFunctions, "init" | "initFromObject"> | undefined {
  const code = new ClassEmitter(info);
  const picking = { fallback: (data: string) => data };
  const isUnusual = emitOrAny(
    code,
    (x) => `${x} === $MISSING || $isKeywords(${x})`,
  );
  const emitInit = info.isByName ? emitInitByName : emitInitByPosition;
  const fill = info.isByName ? "$parseAndStore" : "init";
  return code.compile(() => [
    ...emitInit(code, accessors),
    "function $initFromObject($data) {",
    [
      ...code.pick(picking),
      `if (false${isUnusual}) ${code.giveUp(picking)}`,
      `${fill}.call(this, ${code.variables});`,
      "return $PARSED;",
    ],
    "}",
    "return { init, initFromObject: $initFromObject };",
  ], { bindArguments, isKeywords, keywordsOf, parseFields });
}

/** ` || test` for each field. */
function emitOrAny(
  { info }: ClassEmitter,
  test: (variable: string) => string,
): string {
  return info.fields.map((field) => ` || ${test(variableOf(field))}`).join("");
}

/** Whether a field's argument can be stored unseen. By name, it may be missing. */
function needsNoTest({ isByName }: ClassInfo, { field }: FieldParser): boolean {
  return isPlainField(field) && !field.isSecret && !isByName;
}

function emitParseAndStore(code: ClassEmitter, accessors: Accessors): Lines {
  const parsers = code.info.parsers.filter((parser) =>
    !needsNoTest(code.info, parser)
  );
  return [
    "let $context;",
    ...parsers.flatMap((parser) => code.parseArgument(parser)),
    ...code.finish(),
    ...emitStore(code, accessors, "$context?.conversions"),
  ];
}

/** `init` is kept short, so that V8 inlines it even with some dozens of fields. */
function emitInitByPosition(code: ClassEmitter, accessors: Accessors): Lines {
  const { info, variables } = code, { parsers, rules, requiredCount } = info;
  const tests = [`${rules.length === 0}`];
  for (const parser of parsers) {
    const x = variableOf(parser.field);
    if (parser.acceptsAnything) {
      tests.push(`(typeof ${x} !== "object" || !$isKeywords(${x}))`);
    }
    if (!needsNoTest(info, parser)) tests.push(emitTest(code, parser));
  }
  const hasKeywords = emitOrAny(code, (x) => `$isKeywords(${x})`);
  return [
    `function init(${variables}) {`,
    [
      `if (arguments.length !== ${parsers.length} || !$areValid(${variables})) return $parseAndStore.call(this, ...arguments);`,
      ...emitStore(code, accessors, "undefined"),
    ],
    "}",
    `function $areValid(${variables}) {`,
    [`return ${tests.join(" && ")};`],
    "}",
    `function $parseAndStore(${variables}) {`,
    [
      `if (arguments.length < ${requiredCount} || arguments.length > ${parsers.length}${hasKeywords}) {`,
      [
        "if (arguments.length === 1 && $initFromObject.call(this, $keywordsOf(arguments[0])) === $PARSED) return;",
        "return init.call(this, ...$bindArguments($info, [...arguments]));",
      ],
      "}",
      ...emitParseAndStore(code, accessors),
    ],
    "}",
  ];
}

function emitInitByName(code: ClassEmitter, accessors: Accessors): Lines {
  const { variables } = code;
  return [
    "function init($data) {",
    [
      "if (arguments.length !== 1) return $initSlowly.call(this, [...arguments]);",
      ...code.pick({ fallback: (data) => `$initSlowly.call(this, [${data}])` }),
      `$parseAndStore.call(this, ${variables});`,
    ],
    "}",
    "function $initSlowly($args) {",
    [
      `const [$conversions, ${variables}] = $parseFields($info, $bindArguments($info, $args));`,
      ...emitStore(code, accessors, "$conversions"),
    ],
    "}",
    `function $parseAndStore(${variables}) {`,
    emitParseAndStore(code, accessors),
    "}",
  ];
}
