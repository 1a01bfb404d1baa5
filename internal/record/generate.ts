// A class's makers as generated code. Each class gets code of its own, which the
// engine then tunes to that one shape.
//
// Only field names enter the text, and the layout has checked that each is an
// identifier. Values reach the code as arguments, whose names start with `$`.

import { isKeywords, keywordsOf } from "../inspect/keywords.ts";
import { RESERVED } from "../inspect/tokens.ts";
import { Onto } from "../values.ts";
import type { Layout } from "./layout.ts";
import { bindFields, type Makers, stepsOf } from "./steps.ts";

/** Names that strict code reserves, or that the generated code needs. */
const TAKEN =
  /^(\$.*|arguments|eval|await|yield|let|static|implements|interface|package|private|protected|public|init)$/;

/** A field, as the generated code spells it. */
interface Spelled {
  readonly name: string;
  readonly variable: string;
  /** Its {@link stepsOf}, if it has a check or a default. */
  readonly steps: string | undefined;
  readonly isGuarded: boolean;
}

let isForbidden = false;
let serial = 0;

/** `undefined` where generating code is forbidden, which is found out once. */
export function generate(layout: Layout): Makers | undefined {
  if (isForbidden) return undefined;
  const scope = {
    $Class: layout.owner,
    $Onto: Onto,
    $bindFields: bindFields,
    $define: Object.defineProperty,
    $field: Object.fromEntries(
      layout.slots.map((slot) => [slot.name, stepsOf(slot, layout)]),
    ),
    $freeze: Object.freeze,
    $hasOwn: Object.prototype.hasOwnProperty,
    $isKeywords: isKeywords,
    $keywordsOf: keywordsOf,
    $layout: layout,
  };
  const fields = layout.slots.map((slot, at) => ({
    name: slot.name,
    variable: RESERVED.has(slot.name) || TAKEN.test(slot.name)
      ? `$${at}`
      : slot.name,
    steps: slot.isChecked || slot.optional ? `$field.${slot.name}` : undefined,
    isGuarded: layout.isGuarded(slot),
  }));
  // The engine shares what it learns between equal texts, hence the serial.
  const text = `"use strict"; // ${serial++}
${writeHolder(fields.filter(({ isGuarded }) => isGuarded))}
${writeInitializers(fields, layout)}
${writeReaders(fields)}
return { init, store: $store, adopt: $adopt, valuesOf: $valuesOf };`;
  let build;
  try {
    build = new Function(...Object.keys(scope), text);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return undefined;
  }
  return build(...Object.values(scope));
}

function variables(fields: readonly Spelled[]): string {
  return fields.map(({ variable }) => variable).join(", ");
}

function writeInitializers(fields: readonly Spelled[], layout: Layout): string {
  const { least, frozen } = layout;
  const needsBinding = [
    least === fields.length
      ? `arguments.length !== ${least}`
      : `arguments.length < ${least} || arguments.length > ${fields.length}`,
    ...fields.map(({ variable }) => `$isKeywords(${variable})`),
  ];
  const accepting = fields.flatMap(({ variable: x, steps }) =>
    steps ? `if (!${steps}.passes(${x})) ${x} = ${steps}.accept(${x});` : []
  );
  const held = variables(fields.filter(({ isGuarded }) => isGuarded));
  const storing = [
    ...held ? [`new $Held(this, ${held});`] : [],
    ...fields.map(({ name, variable, isGuarded }) =>
      isGuarded
        ? `$define(this, "${name}", $accessors.${name});`
        : `this.${name} = ${variable};`
    ),
    ...frozen ? ["$freeze(this);"] : [],
  ];
  return `function init(${variables(fields)}) {
  if (${needsBinding.join(" || ")}) {
    return init.apply(this, $bind(...arguments));
  }
  ${[...accepting, ...storing].join("\n  ")}
}
function $store(${variables(fields)}) {
  ${storing.join("\n  ")}
}`;
}

/** Private fields for the values that are checked on assignment. */
function writeHolder(fields: readonly Spelled[]): string {
  if (fields.length === 0) return "";
  const copies = fields.map((field) =>
    `this.#${field.name} = ${field.variable}`
  );
  const accessors = fields.map(({ name, steps }) =>
    `${name}: {
    enumerable: true,
    get() { return this.#${name}; },
    set(value) { this.#${name} = ${steps}.assign(value); },
  }`
  );
  return `class $Held extends $Onto {
  ${fields.map(({ name }) => `#${name};`).join(" ")}
  constructor($record, ${variables(fields)}) {
    super($record);
    ${copies.join("; ")};
  }
  static accessors = { ${accessors} };
}
const $accessors = $Held.accessors;`;
}

/** Short cuts for an object whose own keys are just the fields. */
function writeReaders(fields: readonly Spelled[]): string {
  const values = `[${fields.map(({ name }) => `$data.${name}`)}]`;
  const reads = fields.map((field) => `${field.name}: ${field.variable}`);
  const tests = fields.map(({ variable, steps }) =>
    steps ? ` && ${steps}.passes(${variable})` : ""
  );
  // A few comparisons are quicker than a look-up.
  const isField = fields.length <= 8
    ? fields.map(({ name }) => `$key === "${name}"`).join(" || ")
    : "$layout.positions.has($key)";
  return `function $fits($data) {
  if (typeof $data !== "object") return false;
  let $count = 0;
  for (const $key in $data) {
    if (!$hasOwn.call($data, $key) || !(${isField || false})) return false;
    $count++;
  }
  return $count === ${fields.length};
}
function $adopt($data) {
  if (!$fits($data)) return;
  const { ${reads} } = $data;
  if (true${tests.join("")}) return new $Class(${variables(fields)});
}
function $bind(...$args) {
  const $data = $args.length === 1 && $keywordsOf($args[0]);
  return $fits($data) ? ${values} : $bindFields($layout, $args);
}
function $valuesOf($data) {
  return ${values};
}`;
}
