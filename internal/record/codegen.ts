// The loops, unrolled into code for one class, which the JavaScript engine then
// tunes to that one shape.
//
// Only field names enter the text, and the model has checked that each is an
// identifier. Values, aliases too, reach the code as arguments. Their names start
// with `$`, and `$$x` is the step of the field `x`.

import { INVALID, ParseContext } from "../checks/context.ts";
import { isKeywords, keywordsOf } from "../inspect/keywords.ts";
import { RESERVED } from "../inspect/tokens.ts";
import { PrivateFieldStamper } from "../objects.ts";
import { VIEW } from "../values/record_view.ts";
import { bind, type Verbs } from "./interpreter.ts";
import { type ClassInfo, isBare } from "./class_info.ts";
import {
  differ,
  MISSING,
  PARSED,
  runRules,
  type Step,
  throwIfIssues,
} from "./steps.ts";
import { freezerOf, refuseProxy } from "./storage.ts";

/** Names that strict code reserves, or that the generated code needs. */
const TAKEN =
  /^(\$.*|arguments|eval|await|yield|let|static|implements|interface|package|private|protected|public|init|undefined)$/;

/** Past this, a `switch` over the keys is slower than the loops' look-up. */
const MOST_CASES = 64;

/** A field, as the generated code spells it. */
interface Spelled {
  readonly name: string;
  readonly variable: string;
  readonly step: string;
  readonly hasAlias: boolean;
  /** Whether its value needs no look. By name, it may be missing. */
  readonly isBare: boolean;
  /** Whether its check passes no object, and so no `kw`. */
  readonly isPrimitive: boolean;
  readonly hasAccessor: boolean;
  readonly isWritten: boolean;
}

/** Each attempt is reported as a violation, so there must be no second one. */
let isForbidden = false;

/** The verbs that generated code can do; none where generating is forbidden. */
export function generate(
  info: ClassInfo,
  steps: readonly Step[],
  loops: Verbs,
): Partial<Verbs> {
  if (isForbidden) return {};
  const scope = {
    $MISSING: MISSING,
    $PARSED: PARSED,
    $Class: info.owner,
    $VIEW: VIEW,
    $Object: Object,
    $PrivateFieldStamper: PrivateFieldStamper,
    $INVALID: INVALID,
    $ParseContext: ParseContext,
    $bind: bind,
    $throwIfIssues: throwIfIssues,
    $differ: differ,
    $freeze: freezerOf(info),
    $hasOwn: Object.prototype.hasOwnProperty,
    $isKeywords: isKeywords,
    $runRules: runRules,
    $keywordsOf: keywordsOf,
    $loops: loops,
    $info: info,
    $refuseProxy: refuseProxy,
    $steps: steps,
  };
  let build;
  try {
    build = new Function(...Object.keys(scope), write(info, steps));
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return {};
  }
  return build(...Object.values(scope));
}

function write(info: ClassInfo, steps: readonly Step[]): string {
  const fields = info.members.map((member, at) => ({
    name: member.name,
    variable: RESERVED.has(member.name) || TAKEN.test(member.name)
      ? `$${at}`
      : member.name,
    step: `$$${member.name}`,
    hasAlias: member.key !== member.name,
    isBare: isBare(member) && !member.isSecret && !info.isByName,
    isPrimitive: /string|number|boolean|literal/.test(member.check.kind),
    hasAccessor: info.hasAccessor(member),
    isWritten: steps[at]!.write !== undefined,
  }));
  // V8 caches no code that has a tagged template. The cache would keep each text
  // for good, and let classes with equal texts share what is learnt of their shape.
  return `"use strict";
() => $Object\`\`;
const { ${fields.map(({ step }, at) => `${at}: ${step}`)} } = $steps;
${writeHolder(fields.filter(({ hasAccessor }) => hasAccessor))}
${info.isByName ? writeInitByName(fields, info) : writeInit(fields, info)}
${writeAdopt(fields, info)}
function $store($checked, ${variables(fields)}) {
  ${writeStore(fields, info)}
}
return {
  init, adopt: $adopt, store: $store,
  ${
    info.isDirect
      ? writeMakers(fields, info)
      : `blank() { ${
        each(fields, ({ name }) => `this.${name} = undefined;`)
      } },`
  }
  ${writeViews(fields)}
};`;
}

function variables(fields: readonly Spelled[]): string {
  return fields.map(({ variable }) => variable).join(", ");
}

function each(
  fields: readonly Spelled[],
  write: (field: Spelled) => string,
): string {
  return fields.map(write).filter(Boolean).join("\n  ");
}

function byName(fields: readonly Spelled[]): string {
  return `{ ${fields.map(({ name, variable }) => `${name}: ${variable}`)} }`;
}

/** Private fields for the values that are checked on assignment. */
function writeHolder(fields: readonly Spelled[]): string {
  if (fields.length === 0) return "";
  return `class $Held extends $PrivateFieldStamper {
  ${fields.map(({ name }) => `#${name};`).join(" ")}
  constructor($record, ${variables(fields)}) {
    super($record);
    ${each(fields, ({ name, variable }) => `this.#${name} = ${variable};`)}
  }
  static accessors = { ${
    each(fields, ({ name, step }) =>
      `${name}: {
    enumerable: true,
    get() { try { return this.#${name}; } catch { $refuseProxy($info); } },
    set(value) {
      try { this.#${name}; } catch { $refuseProxy($info); }
      this.#${name} = ${step}.assign(value, this);
    },
  },`)
  } };
}
const $accessors = $Held.accessors;`;
}

/**
 * One pass over a plain object's keys, into a variable for each field. At anything
 * unusual it returns `otherwise`. Outside data has aliases, and a reading.
 */
function writePick(
  fields: readonly Spelled[],
  otherwise: string,
  isOutside = false,
): string {
  const giveUp = `return ${otherwise};`;
  if (fields.length > MOST_CASES) return giveUp;
  return `if ($data?.constructor !== $Object) ${giveUp}
  let ${fields.map(({ variable }) => `${variable} = $MISSING, `).join("")}$key;
  for ($key in $data) {
    if (!$hasOwn.call($data, $key)) ${giveUp}
    switch ($key) {
  ${
    each(fields, ({ name, variable, step, hasAlias }) =>
      isOutside && hasAlias
        ? `case ${step}.key: ${variable} = $data[$key]; break; case "${name}": ${giveUp}`
        : `case "${name}": ${variable} = $data.${name}; break;`)
  }
      default: ${isOutside ? "if (!$context.ignoresUnknown)" : ""} ${giveUp}
    }
  }`;
}

const READING = "$context ??= new $ParseContext()";

function writeCheck({ variable: x, step }: Spelled, more = READING): string {
  return `if (!${step}.passes(${x})) ${x} = ${step}.read(${x}, ${more});`;
}

/** Runs the rules, and throws if anything was refused. */
function writeVerdict(
  fields: readonly Spelled[],
  { rules }: ClassInfo,
  holder = "",
): string {
  const rule = `if (!$context?.issues.length) $runRules($info, ${
    byName(fields)
  }, ${READING});\n  `;
  return `${
    rules.length > 0 ? rule : ""
  }if ($context) $throwIfIssues($info, $context${holder});`;
}

function writeStore(
  fields: readonly Spelled[],
  { isFrozen }: ClassInfo,
): string {
  const held = variables(fields.filter(({ hasAccessor }) => hasAccessor));
  return (held && `new $Held(this, ${held});\n  `) +
    each(
      fields,
      ({ name, variable, hasAccessor }) =>
        hasAccessor
          ? `$Object.defineProperty(this, "${name}", $accessors.${name});`
          : `this.${name} = ${variable};`,
    ) +
    (isFrozen ? "\n  $freeze(this);" : "");
}

/** Checks the values, and stores them. */
function writeSettle(fields: readonly Spelled[], info: ClassInfo): string {
  return `let $context;
  ${each(fields, (field) => field.isBare ? "" : writeCheck(field))}
  ${writeVerdict(fields, info)}
  $store.call(this, $PARSED, ${variables(fields)});`;
}

function orAny(
  fields: readonly Spelled[],
  test: (x: string) => string,
): string {
  return fields.map(({ variable }) => ` || ${test(variable)}`).join("");
}

/** `init` is kept short, so that V8 inlines it even with some dozens of fields. */
function writeInit(fields: readonly Spelled[], info: ClassInfo): string {
  const all = variables(fields);
  const tests = fields.map(({ isBare, isPrimitive, step, variable: x }) =>
    (isPrimitive
      ? ""
      : ` && (typeof ${x} !== "object" || !$isKeywords(${x}))`) +
    (isBare ? "" : ` && ${step}.passes(${x})`)
  );
  return `function init(${all}) {
  if (arguments.length !== ${fields.length} || !$isReady(${all})) return $parseFields.call(this, ...arguments);
  ${writeStore(fields, info)}
}
function $isReady(${all}) {
  return ${info.rules.length === 0}${tests.join("")};
}
function $parseFields(${all}) {
  if (arguments.length < ${info.least} || arguments.length > ${fields.length}${
    orAny(fields, (x) => `$isKeywords(${x})`)
  }) {
    if (arguments.length === 1 && $adopt.call(this, $keywordsOf(arguments[0]))) return;
    return init.call(this, ...$bind($info, [...arguments]));
  }
  ${writeSettle(fields, info)}
}`;
}

function writeInitByName(fields: readonly Spelled[], info: ClassInfo): string {
  const bound = "$parseFields.call(this, ...$bind($info, [...arguments]))";
  return `function init($data) {
  if (arguments.length !== 1) return ${bound};
  ${writePick(fields, "$parseFields.call(this, ...$bind($info, [$data]))")}
  $parseFields.call(this, ${variables(fields)});
}
function $parseFields(${variables(fields)}) {
  ${writeSettle(fields, info)}
}`;
}

function writeAdopt(fields: readonly Spelled[], info: ClassInfo): string {
  return `function $adopt($data) {
  ${writePick(fields, "false")}
  if (false${
    orAny(fields, (x) => `${x} === $MISSING || $isKeywords(${x})`)
  }) return false;
  ${info.isByName ? "$parseFields" : "init"}.call(this, ${variables(fields)});
  return true;
}`;
}

/** The ways to a record that go past `init`. */
function writeMakers(fields: readonly Spelled[], info: ClassInfo): string {
  if (fields.length > MOST_CASES) return "";
  const record = `new $Class($PARSED, ${variables(fields)})`;
  const judged = info.rules.length > 0
    ? `$runRules($info, ${byName(fields)}, $context) ? ${record} : $INVALID`
    : record;
  return `create: ($context, ${variables(fields)}) => ${judged},
  read($data, $context, $keeps) {
  ${writePick(fields, "$loops.read($data, $context, $keeps)", true)}
  const $before = $context.enter();
  ${each(fields, (field) => writeCheck(field, `$context, ${field.step}.key`))}
  return !$context.leave($before) ? $INVALID : ${judged};
  },
  replace($record, $data) {
  ${writePick(fields, "$loops.replace($record, $data)")}
  let $context;
  ${
    each(fields, (field) =>
      `if (${field.variable} === $MISSING) ${field.variable} = $record.${field.name}; ` +
      `else ${writeCheck(field)}`)
  }
  ${writeVerdict(fields, info, ", $record")}
  return ${record};
  },`;
}

/** The verbs that only look at a record. */
function writeViews(fields: readonly Spelled[]): string {
  const entries = fields.map(({ name, step, hasAlias, isWritten }) =>
    `${hasAlias ? `[${step}.key]` : name}: ${
      isWritten ? `${step}.write($a.${name})` : `$a.${name}`
    }`
  );
  return `write: ($a) => ({ ${entries} }),
  valuesOf: ($a) => [${fields.map(({ name }) => `$a.${name}`)}],
  same($a, $b) {
  if ($a[$VIEW] !== $b[$VIEW]) return;
  ${
    each(fields, ({ name }) =>
      `if ($a.${name} !== $b.${name}) return $differ($a.${name});`)
  }
  return true;
  },`;
}
