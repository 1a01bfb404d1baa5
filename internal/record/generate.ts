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
  readonly isBare: boolean;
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
    isBare: isBare(member) && !member.isSecret,
    isGuarded: model.isGuarded(member),
    isWritten: steps[at]!.write !== undefined,
  }));
  const isNarrow = fields.length <= MOST_CASES;
  // V8 caches no code that has a tagged template. The cache would keep each text
  // for good, and let classes with equal texts share what is learnt of their shape.
  return `"use strict";
() => $Object\`\`;
const { ${fields.map(({ step }, at) => `${at}: ${step}`)} } = $steps;
${writeHolder(fields.filter(({ isGuarded }) => isGuarded))}
${isNarrow ? writePick("$pick", fields, false) : "const $pick = $loops.pick;"}
${writeInitializers(fields, model)}
return {
  init, accept: ${model.isByName ? "$accept" : "init"}, pick: $pick,
  store($checked, ${variables(fields)}) {
  ${writeStore(fields, model)}
  },
  ${
    model.isDirect
      ? isNarrow ? writeMakers(fields, model) : ""
      : `blank() { ${
        each(fields, ({ name }) => `this.${name} = undefined;`)
      } },`
  }
  ${writeViews(fields)}
};
${model.isDirect && isNarrow ? writePick("$pickData", fields, true) : ""}`;
}

function variables(fields: readonly Spelled[]): string {
  return fields.map(({ variable }) => variable).join(", ");
}

function each(
  fields: readonly Spelled[],
  write: (field: Spelled, at: number) => string,
): string {
  return fields.map(write).filter(Boolean).join("\n  ");
}

function byName(fields: readonly Spelled[]): string {
  return `{ ${fields.map(({ name, variable }) => `${name}: ${variable}`)} }`;
}

function byPosition(fields: readonly Spelled[]): string {
  return `{ ${fields.map(({ variable }, at) => `${at}: ${variable}`)} }`;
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

/** One pass over a plain object's keys. It gives up at anything unusual. */
function writePick(
  title: string,
  fields: readonly Spelled[],
  isData: boolean,
): string {
  return `function ${title}($data, $ignores) {
  if ($data?.constructor !== $Object) return;
  ${each(fields, ({ variable }) => `let ${variable} = $ABSENT;`)}
  for (const $key in $data) {
    if (!$hasOwn.call($data, $key)) return;
    switch ($key) {
  ${
    each(fields, ({ name, variable, step, hasAlias }) =>
      isData && hasAlias
        ? `case ${step}.key: ${variable} = $data[$key]; break; case "${name}": return;`
        : `case "${name}": ${variable} = $data.${name}; break;`)
  }
      default: if (!$ignores) return;
    }
  }
  return [${variables(fields)}];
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

function writeInitializers(fields: readonly Spelled[], model: Model): string {
  const { least, isByName } = model;
  const checks = each(
    fields,
    (field) => field.isBare && !isByName ? "" : writeCheck(field),
  );
  const body =
    (checks || model.rules.length > 0
      ? `let $reading;\n  ${checks}\n  ${writeVerdict(fields, model)}\n  `
      : "") + writeStore(fields, model);
  if (isByName) {
    return `function init($data) {
  const ${
      byPosition(fields)
    } = arguments.length === 1 && $pick($data) || $bind($model, [...arguments]);
  $accept.call(this, ${variables(fields)});
}
function $accept(${variables(fields)}) {
  ${body}
}`;
  }
  const needsBinding = [
    least === fields.length
      ? `arguments.length !== ${least}`
      : `arguments.length < ${least} || arguments.length > ${fields.length}`,
    ...fields.map(({ variable: x }) =>
      `typeof ${x} === "object" && $isKeywords(${x})`
    ),
  ];
  return `function init(${variables(fields)}) {
  if (${needsBinding.join(" || ")}) {
    return init.apply(this, $bindCall(...arguments));
  }
  ${body}
}
function $bindCall(...$args) {
  const $values = $args.length === 1 && $pick($keywordsOf($args[0]));
  return $values && !$values.includes($ABSENT) ? $values : $bind($model, $args);
}`;
}

/** The ways to a record that go past `init`. */
function writeMakers(fields: readonly Spelled[], model: Model): string {
  const record = `new $Class($CHECKED, ${variables(fields)})`;
  const judged = model.rules.length > 0
    ? `$judge($model, ${byName(fields)}, $reading) ? ${record} : $REFUSED`
    : record;
  return `create: ($reading, ${variables(fields)}) => ${judged},
  read($data, $reading) {
  const $values = $pickData($data, $reading.ignoresUnknown);
  if (!$values) return $loops.read($data, $reading);
  let ${byPosition(fields)} = $values;
  const $before = $reading.enter();
  ${each(fields, (field) => writeCheck(field, `$reading, ${field.step}.key`))}
  return !$reading.leave($before) ? $REFUSED : ${judged};
  },
  replace($record, $changes) {
  const $values = $pick($changes);
  if (!$values) return $loops.replace($record, $changes);
  let ${byPosition(fields)} = $values, $reading;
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
  ${
    each(fields, ({ name }) =>
      `if ($a.${name} !== $b.${name}) return $differ($a.${name});`)
  }
  return true;
  },`;
}
