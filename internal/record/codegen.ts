// The interpreter's loops, unrolled into code for one class, which the JavaScript
// engine then optimises for that one shape.
//
// Only field names enter the text, and ClassInfo has checked that each is an
// identifier. All other names in the code start with `$`.

import type { FieldInfo } from "../checks/check.ts";
import { INVALID, ParseContext } from "../checks/context.ts";
import { Emitter } from "../checks/emitter.ts";
import { isKeywords, keywordsOf } from "../inspect/keywords.ts";
import { RESERVED } from "../inspect/tokens.ts";
import { PrivateFieldStamper } from "../objects.ts";
import { VIEW } from "../values/record_view.ts";
import { bindArguments } from "./arguments.ts";
import { type ClassInfo, isPlainField } from "./class_info.ts";
import { encoderOf } from "./encoding.ts";
import { type FieldParser, MISSING } from "./field_parser.ts";
import { parseFields, quickUnequal } from "./interpreter.ts";
import type { CoreMethods } from "./methods.ts";
import { runRules, throwIfIssues } from "./rules.ts";
import {
  freezerOf,
  parseAssignment,
  PARSED,
  throwBehindProxy,
} from "./storage.ts";

/** Names that strict code reserves, or that the generated code needs. */
const TAKEN =
  /^(\$.*|arguments|eval|await|yield|let|static|implements|interface|package|private|protected|public|init|undefined)$/;

/** Past this many fields, a `switch` over the keys is slower than the interpreter. */
const MAX_CASES = 64;

const LAZY_CONTEXT = "$context ??= new $ParseContext()";

function variableOf({ name }: FieldInfo): string {
  return RESERVED.has(name) || TAKEN.test(name) ? `$_${name}` : name;
}

function lines<T>(items: readonly T[], emit: (item: T) => string): string {
  return items.map(emit).filter(Boolean).join("\n  ");
}

/** The methods that generated code can replace; none where generating is forbidden. */
export function generate(
  info: ClassInfo,
  interpreter: CoreMethods,
): Partial<CoreMethods> {
  const code = new ClassEmitter(info, {
    Class: info.owner,
    INVALID,
    MISSING,
    Object,
    PARSED,
    ParseContext,
    PrivateFieldStamper,
    VIEW,
    bindArguments,
    freeze: freezerOf(info),
    hasOwn: Object.prototype.hasOwnProperty,
    info,
    interpreter,
    isKeywords,
    keywordsOf,
    parseAssignment,
    parseFields,
    quickUnequal,
    runRules,
    throwBehindProxy,
    throwIfIssues,
  });
  const hasFastPaths = info.isDirect && info.names.length <= MAX_CASES;
  return code.run(`${code.emitAccessors()}
${info.isByName ? code.emitInitByName() : code.emitInit()}
${code.emitInitFromObject()}
function $store($parsed, ${code.variables}) {
  ${code.emitStore()}
}
return {
  init, initFromObject: $initFromObject, store: $store,
  ${hasFastPaths ? code.emitCreators() : ""}
  ${info.isDirect ? "" : code.emitAddEmptyFields()}
  ${code.emitReaders()}
};`) ?? {};
}

class ClassEmitter extends Emitter {
  readonly #info: ClassInfo;
  /** The variables of all fields, as a list. */
  readonly variables: string;

  constructor(info: ClassInfo, named: Record<string, unknown>) {
    super(named);
    this.#info = info;
    this.variables = info.fields.map(variableOf).join(", ");
  }

  /** Private fields and accessors for the values that are checked on assignment. */
  emitAccessors(): string {
    const info = this.#info;
    const parsers = info.parsers.filter(({ field }) => info.hasAccessor(field));
    const fields = parsers.map(({ field }) => field);
    if (fields.length === 0) return "";
    return `class $Values extends $PrivateFieldStamper {
  ${lines(fields, ({ name }) => `#${name};`)}
  constructor($record, ${fields.map(variableOf)}) {
    super($record);
    ${lines(fields, (field) => `this.#${field.name} = ${variableOf(field)};`)}
  }
  static accessors = { ${
      lines(parsers, (parser) => this.#emitAccessor(parser))
    } };
}
const $accessors = $Values.accessors;`;
  }

  #emitAccessor(parser: FieldParser): string {
    const { name, check } = parser.field;
    const isValid = this.#info.rules.length > 0
      ? "false"
      : check.emitTest("value", this);
    return `${name}: {
    enumerable: true,
    get() { try { return this.#${name}; } catch { $throwBehindProxy($info); } },
    set(value) {
      try { this.#${name}; } catch { $throwBehindProxy($info); }
      this.#${name} = ${isValid} ? value : $parseAssignment($info, ${
      this.constant(parser)
    }, value, this);
    },
  },`;
  }

  emitStore(): string {
    const info = this.#info;
    const hidden = info.fields.filter((field) => info.hasAccessor(field));
    const stores = info.fields.map((field) =>
      info.hasAccessor(field)
        ? `$Object.defineProperty(this, "${field.name}", $accessors.${field.name});`
        : `this.${field.name} = ${variableOf(field)};`
    );
    if (hidden.length > 0) {
      stores.unshift(`new $Values(this, ${hidden.map(variableOf)});`);
    }
    if (info.isFrozen) stores.push("$freeze(this);");
    return stores.join("\n  ");
  }

  emitAddEmptyFields(): string {
    return `addEmptyFields() { ${
      lines(this.#info.names, (name) => `this.${name} = undefined;`)
    } },`;
  }

  /**
   * One pass over a plain object's keys, into a variable for each field. At anything
   * unusual it returns `fallback`. Outside data has aliases, and a context.
   */
  #emitPick(fallback: string, isOutside = false): string {
    const { fields } = this.#info, giveUp = `return ${fallback};`;
    if (fields.length > MAX_CASES) return giveUp;
    const emitCase = (field: FieldInfo): string => {
      const { name, key } = field, variable = variableOf(field);
      return isOutside && key !== name
        ? `case ${
          this.constant(key)
        }: ${variable} = $data[$key]; break; case "${name}": ${giveUp}`
        : `case "${name}": ${variable} = $data.${name}; break;`;
    };
    return `if ($data?.constructor !== $Object) ${giveUp}
  let ${
      fields.map((field) => `${variableOf(field)} = $MISSING, `).join("")
    }$key;
  for ($key in $data) {
    if (!$hasOwn.call($data, $key)) ${giveUp}
    switch ($key) {
      ${lines(fields, emitCase)}
      default: ${
      isOutside ? "if (!$context.ignoresUnknown($info))" : ""
    } ${giveUp}
    }
  }`;
  }

  /** Parses an argument. Valid arguments need no context, so it is made late. */
  #emitParseArgument(parser: FieldParser): string {
    const { field } = parser;
    return parser.emitParse(variableOf(field), this, field.name, LAZY_CONTEXT);
  }

  #emitRunRules(context: string, usesAliases = false): string {
    const entries = this.#info.fields.map((field) =>
      `${field.name}: ${variableOf(field)}`
    );
    return `$runRules($info, { ${entries} }, ${context}, ${usesAliases})`;
  }

  /** Runs the rules, and throws if there are issues. */
  #emitFinish(holder = "undefined"): string {
    const throwing =
      `if ($context) $throwIfIssues($info, $context, ${holder});`;
    if (this.#info.rules.length === 0) return throwing;
    return `if (!$context?.issues.length) ${
      this.#emitRunRules(LAZY_CONTEXT)
    };\n  ${throwing}`;
  }

  /** Whether a field's argument can be stored unseen. By name, it may be missing. */
  #needsNoTest({ field }: FieldParser): boolean {
    return isPlainField(field) && !field.isSecret && !this.#info.isByName;
  }

  #emitParseAndStore(): string {
    const parsers = this.#info.parsers.filter((parser) =>
      !this.#needsNoTest(parser)
    );
    return `let $context;
  ${lines(parsers, (parser) => this.#emitParseArgument(parser))}
  ${this.#emitFinish()}
  $store.call(this, $PARSED, ${this.variables});`;
  }

  /** ` || test` for each field. */
  #emitOrAny(emitTest: (variable: string) => string): string {
    return this.#info.fields.map((field) =>
      ` || ${emitTest(variableOf(field))}`
    ).join("");
  }

  /** `init` is kept short, so that V8 inlines it even with some dozens of fields. */
  emitInit(): string {
    const { parsers, rules, requiredCount } = this.#info, { variables } = this;
    const tests = [`${rules.length === 0}`];
    for (const parser of parsers) {
      const x = variableOf(parser.field);
      if (parser.acceptsAnything) {
        tests.push(`(typeof ${x} !== "object" || !$isKeywords(${x}))`);
      }
      if (!this.#needsNoTest(parser)) tests.push(parser.emitTest(x, this));
    }
    const hasKeywords = this.#emitOrAny((x) => `$isKeywords(${x})`);
    return `function init(${variables}) {
  if (arguments.length !== ${parsers.length} || !$areValid(${variables})) return $parseAndStore.call(this, ...arguments);
  ${this.emitStore()}
}
function $areValid(${variables}) {
  return ${tests.join(" && ")};
}
function $parseAndStore(${variables}) {
  if (arguments.length < ${requiredCount} || arguments.length > ${parsers.length}${hasKeywords}) {
    if (arguments.length === 1 && $initFromObject.call(this, $keywordsOf(arguments[0]))) return;
    return init.call(this, ...$bindArguments($info, [...arguments]));
  }
  ${this.#emitParseAndStore()}
}`;
  }

  emitInitByName(): string {
    return `function init($data) {
  if (arguments.length !== 1) return $initSlowly.call(this, [...arguments]);
  ${this.#emitPick("$initSlowly.call(this, [$data])")}
  $parseAndStore.call(this, ${this.variables});
}
function $initSlowly($args) {
  $store.call(this, $PARSED, ...$parseFields($info, $bindArguments($info, $args)));
}
function $parseAndStore(${this.variables}) {
  ${this.#emitParseAndStore()}
}`;
  }

  emitInitFromObject(): string {
    const isUnusual = this.#emitOrAny((x) =>
      `${x} === $MISSING || $isKeywords(${x})`
    );
    return `function $initFromObject($data) {
  ${this.#emitPick("false")}
  if (false${isUnusual}) return false;
  ${
      this.#info.isByName
        ? "$parseAndStore"
        : "init"
    }.call(this, ${this.variables});
  return true;
}`;
  }

  /** `parseCells`, `parse` and `replace`, which make a record without `init`. */
  emitCreators(): string {
    const { parsers, rules } = this.#info;
    const record = `new $Class($PARSED, ${this.variables})`;
    const created = (usesAliases: boolean): string =>
      rules.length > 0
        ? `(${
          this.#emitRunRules("$context", usesAliases)
        } ? ${record} : $INVALID)`
        : record;
    const emitParse = (parser: FieldParser): string =>
      parser.emitParse(variableOf(parser.field), this, parser.field.key);
    const emitParseCell = (parser: FieldParser): string =>
      parser.emitParseCell(variableOf(parser.field), this);
    const cells = parsers.map(({ field }, at) =>
      `let ${variableOf(field)} = $cells[${at}];`
    );
    const emitChange = (parser: FieldParser): string => {
      const x = variableOf(parser.field);
      return `if (${x} === $MISSING) ${x} = $record.${parser.field.name}; else ${
        this.#emitParseArgument(parser)
      }`;
    };
    return `parseCells($cells, $context, $before) {
  ${cells.join(" ")}
  ${lines(parsers, emitParseCell)}
  return $context.leave($before) ? ${created(false)} : $INVALID;
  },
  parse($data, $context, $keepsInstance) {
  ${this.#emitPick("$interpreter.parse($data, $context, $keepsInstance)", true)}
  const $before = $context.enter();
  ${lines(parsers, emitParse)}
  return $context.leave($before) ? ${created(true)} : $INVALID;
  },
  replace($record, $data) {
  ${this.#emitPick("$interpreter.replace($record, $data)")}
  let $context;
  ${lines(parsers, emitChange)}
  ${this.#emitFinish("$record")}
  return ${record};
  },`;
  }

  /** The methods that only read a record. */
  emitReaders(): string {
    const { fields, names } = this.#info;
    const entries = fields.map((field) => {
      const { name, key } = field, encoder = encoderOf(this.#info, field);
      const value = encoder
        ? `${this.constant(encoder)}($a.${name})`
        : `$a.${name}`;
      return `${key === name ? name : `[${this.constant(key)}]`}: ${value}`;
    });
    return `encode: ($a) => ({ ${entries} }),
  valuesOf: ($a) => [${names.map((name) => `$a.${name}`)}],
  quickEquals($a, $b) {
  if ($a[$VIEW] !== $b[$VIEW]) return;
  ${
      lines(names, (name) =>
        `if ($a.${name} !== $b.${name}) return $quickUnequal($a.${name});`)
    }
  return true;
  },`;
  }
}
