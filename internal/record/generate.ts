// The loops, unrolled into code for one class, which the JavaScript engine then
// tunes to that one shape.
//
// Only field names enter the text, and the model has checked that each is an
// identifier. Values, aliases too, reach the code as arguments. Their names start
// with `$`, and `$$x` is the step of the field `x`.

import { Reading, REFUSED } from "../checks/reading.ts";
import { isKeywords, keywordsOf } from "../inspect/keywords.ts";
import { RESERVED } from "../inspect/tokens.ts";
import { Onto } from "../objects.ts";
import { MARK } from "../values/mark.ts";
import { bind, type Verbs } from "./loops.ts";
import { isBare, type Model } from "./model.ts";
import {
  ABSENT,
  CHECKED,
  conclude,
  differ,
  judge,
  type Step,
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
  readonly isGuarded: boolean;
  readonly isWritten: boolean;
}

/** Each attempt is reported as a violation, so there must be no second one. */
let isForbidden = false;

/** The verbs that generated code can do; none where generating is forbidden. */
export function generate(
  model: Model,
  steps: readonly Step[],
  loops: Verbs,
): Partial<Verbs> {
  if (isForbidden) return {};
  const scope = {
    $ABSENT: ABSENT,
    $CHECKED: CHECKED,
    $Class: model.owner,
    $MARK: MARK,
    $Object: Object,
    $Onto: Onto,
    $REFUSED: REFUSED,
    $Reading: Reading,
    $bind: bind,
    $conclude: conclude,
    $differ: differ,
    $freeze: freezerOf(model),
    $hasOwn: Object.prototype.hasOwnProperty,
    $isKeywords: isKeywords,
    $judge: judge,
    $keywordsOf: keywordsOf,
    $loops: loops,
    $model: model,
    $refuseProxy: refuseProxy,
    $steps: steps,
  };
  let build;
  try {
    build = new Function(...Object.keys(scope), write(model, steps));
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return {};
  }
  return build(...Object.values(scope));
}

function write(model: Model, steps: readonly Step[]): string {
  const fields = model.members.map((member, at) => ({
    name: member.name,
    variable: RESERVED.has(member.name) || TAKEN.test(member.name)
      ? `$${at}`
      : member.name,
    step: `$$${member.name}`,
    hasAlias: member.key !== member.name,
    isBare: isBare(member) && !member.isSecret && !model.isByName,
    isPrimitive: /string|number|boolean|literal/.test(member.check.kind),
    isGuarded: model.isGuarded(member),
    isWritten: steps[at]!.write !== undefined,
  }));
  // V8 caches no code that has a tagged template. The cache would keep each text
  // for good, and let classes with equal texts share what is learnt of their shape.
  return `"use strict";
() => $Object\`\`;
const { ${fields.map(({ step }, at) => `${at}: ${step}`)} } = $steps;
${writeHolder(fields.filter(({ isGuarded }) => isGuarded))}
${model.isByName ? writeInitByName(fields, model) : writeInit(fields, model)}
${writeAdopt(fields, model)}
function $store($checked, ${variables(fields)}) {
  ${writeStore(fields, model)}
}
return {
  init, adopt: $adopt, store: $store,
  ${
    model.isDirect
      ? writeMakers(fields, model)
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
  return `class $Held extends $Onto {
  ${fields.map(({ name }) => `#${name};`).join(" ")}
  constructor($record, ${variables(fields)}) {
    super($record);
    ${each(fields, ({ name, variable }) => `this.#${name} = ${variable};`)}
  }
  static accessors = { ${
    each(fields, ({ name, step }) =>
      `${name}: {
    enumerable: true,
    get() { try { return this.#${name}; } catch { $refuseProxy($model); } },
    set(value) {
      try { this.#${name}; } catch { $refuseProxy($model); }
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
  let ${fields.map(({ variable }) => `${variable} = $ABSENT, `).join("")}$key;
  for ($key in $data) {
    if (!$hasOwn.call($data, $key)) ${giveUp}
    switch ($key) {
  ${
    each(fields, ({ name, variable, step, hasAlias }) =>
      isOutside && hasAlias
        ? `case ${step}.key: ${variable} = $data[$key]; break; case "${name}": ${giveUp}`
        : `case "${name}": ${variable} = $data.${name}; break;`)
  }
      default: ${isOutside ? "if (!$reading.ignoresUnknown)" : ""} ${giveUp}
    }
  }`;
}

const READING = "$reading ??= new $Reading()";

function writeCheck({ variable: x, step }: Spelled, more = READING): string {
  return `if (!${step}.passes(${x})) ${x} = ${step}.read(${x}, ${more});`;
}

/** Runs the rules, and throws if anything was refused. */
function writeVerdict(
  fields: readonly Spelled[],
  { rules }: Model,
  holder = "",
): string {
  const rule = `if (!$reading?.faults.length) $judge($model, ${
    byName(fields)
  }, ${READING});\n  `;
  return `${
    rules.length > 0 ? rule : ""
  }if ($reading) $conclude($model, $reading${holder});`;
}

function writeStore(fields: readonly Spelled[], { isFrozen }: Model): string {
  const held = variables(fields.filter(({ isGuarded }) => isGuarded));
  return (held && `new $Held(this, ${held});\n  `) +
    each(
      fields,
      ({ name, variable, isGuarded }) =>
        isGuarded
          ? `$Object.defineProperty(this, "${name}", $accessors.${name});`
          : `this.${name} = ${variable};`,
    ) +
    (isFrozen ? "\n  $freeze(this);" : "");
}

/** Checks the values, and stores them. */
function writeSettle(fields: readonly Spelled[], model: Model): string {
  return `let $reading;
  ${each(fields, (field) => field.isBare ? "" : writeCheck(field))}
  ${writeVerdict(fields, model)}
  $store.call(this, $CHECKED, ${variables(fields)});`;
}

function orAny(
  fields: readonly Spelled[],
  test: (x: string) => string,
): string {
  return fields.map(({ variable }) => ` || ${test(variable)}`).join("");
}

/** `init` is kept short, so that V8 inlines it even with some dozens of fields. */
function writeInit(fields: readonly Spelled[], model: Model): string {
  const all = variables(fields);
  const tests = fields.map(({ isBare, isPrimitive, step, variable: x }) =>
    (isPrimitive
      ? ""
      : ` && (typeof ${x} !== "object" || !$isKeywords(${x}))`) +
    (isBare ? "" : ` && ${step}.passes(${x})`)
  );
  return `function init(${all}) {
  if (arguments.length !== ${fields.length} || !$isReady(${all})) return $settle.call(this, ...arguments);
  ${writeStore(fields, model)}
}
function $isReady(${all}) {
  return ${model.rules.length === 0}${tests.join("")};
}
function $settle(${all}) {
  if (arguments.length < ${model.least} || arguments.length > ${fields.length}${
    orAny(fields, (x) => `$isKeywords(${x})`)
  }) {
    if (arguments.length === 1 && $adopt.call(this, $keywordsOf(arguments[0]))) return;
    return init.call(this, ...$bind($model, [...arguments]));
  }
  ${writeSettle(fields, model)}
}`;
}

function writeInitByName(fields: readonly Spelled[], model: Model): string {
  const bound = "$settle.call(this, ...$bind($model, [...arguments]))";
  return `function init($data) {
  if (arguments.length !== 1) return ${bound};
  ${writePick(fields, "$settle.call(this, ...$bind($model, [$data]))")}
  $settle.call(this, ${variables(fields)});
}
function $settle(${variables(fields)}) {
  ${writeSettle(fields, model)}
}`;
}

function writeAdopt(fields: readonly Spelled[], model: Model): string {
  return `function $adopt($data) {
  ${writePick(fields, "false")}
  if (false${
    orAny(fields, (x) => `${x} === $ABSENT || $isKeywords(${x})`)
  }) return false;
  ${model.isByName ? "$settle" : "init"}.call(this, ${variables(fields)});
  return true;
}`;
}

/** The ways to a record that go past `init`. */
function writeMakers(fields: readonly Spelled[], model: Model): string {
  if (fields.length > MOST_CASES) return "";
  const record = `new $Class($CHECKED, ${variables(fields)})`;
  const judged = model.rules.length > 0
    ? `$judge($model, ${byName(fields)}, $reading) ? ${record} : $REFUSED`
    : record;
  return `create: ($reading, ${variables(fields)}) => ${judged},
  read($data, $reading, $keeps) {
  ${writePick(fields, "$loops.read($data, $reading, $keeps)", true)}
  const $before = $reading.enter();
  ${each(fields, (field) => writeCheck(field, `$reading, ${field.step}.key`))}
  return !$reading.leave($before) ? $REFUSED : ${judged};
  },
  replace($record, $data) {
  ${writePick(fields, "$loops.replace($record, $data)")}
  let $reading;
  ${
    each(fields, (field) =>
      `if (${field.variable} === $ABSENT) ${field.variable} = $record.${field.name}; ` +
      `else ${writeCheck(field)}`)
  }
  ${writeVerdict(fields, model, ", $record")}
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
  if ($a[$MARK] !== $b[$MARK]) return;
  ${
    each(fields, ({ name }) =>
      `if ($a.${name} !== $b.${name}) return $differ($a.${name});`)
  }
  return true;
  },`;
}
