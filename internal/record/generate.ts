// A class's initialiser as generated code. Each class gets code of its own, which
// the engine then tunes to that one shape.
//
// Only field names enter the text, and the layout has checked that each is an
// identifier. Values reach the code as arguments, whose names start with `$`.

import { isKeywords } from "../inspect/keywords.ts";
import { RESERVED } from "../inspect/tokens.ts";
import type { Layout } from "./layout.ts";
import { bindFields, type Makers, Onto, stepsOf } from "./steps.ts";

/** Names that strict code reserves, or that the generated code needs. */
const TAKEN =
  /^(\$.*|arguments|eval|await|yield|let|static|implements|interface|package|private|protected|public|init)$/;

let isForbidden = false;
let serial = 0;

/** `undefined` where generating code is forbidden, which is found out once. */
export function generate(layout: Layout): Makers | undefined {
  if (isForbidden) return undefined;
  const scope = {
    $Class: layout.owner,
    $Onto: Onto,
    $bind: (...args: unknown[]) => bindFields(layout, args),
    $define: Object.defineProperty,
    $field: Object.fromEntries(
      layout.slots.map((slot) => [slot.name, stepsOf(slot, layout)]),
    ),
    $freeze: Object.freeze,
    $hasOwn: Object.prototype.hasOwnProperty,
    $isKeywords: isKeywords,
    $names: layout.names,
    $positions: layout.positions,
  };
  // The engine shares what it learns between equal texts, hence the serial.
  const text = `"use strict"; // ${serial++}\n${write(layout)}`;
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

function write(layout: Layout): string {
  const fields = layout.slots.map((slot, at) => ({
    name: slot.name,
    variable: RESERVED.has(slot.name) || TAKEN.test(slot.name)
      ? `$${at}`
      : slot.name,
    needsWork: slot.isChecked || slot.optional,
    isGuarded: layout.isGuarded(slot),
  }));
  const all = fields.map(({ variable }) => variable).join(", ");
  const guarded = fields.filter(({ isGuarded }) => isGuarded);
  const held = guarded.map(({ variable }) => variable).join(", ");
  const worked = fields.filter(({ needsWork }) => needsWork);
  const passes = ({ name, variable }: typeof fields[number]): string =>
    `$field.${name}.passes(${variable})`;

  const least = layout.slots.findLastIndex((slot) => !slot.optional) + 1;
  const needsBinding = [
    least === fields.length
      ? `arguments.length !== ${least}`
      : `arguments.length < ${least} || arguments.length > ${fields.length}`,
    ...fields.map(({ variable }) => `$isKeywords(${variable})`),
  ];
  const accepting = worked.map((field) =>
    `if (!${
      passes(field)
    }) ${field.variable} = $field.${field.name}.accept(${field.variable});`
  );
  const storing = [
    ...guarded.length > 0 ? [`new $Held(this, ${held});`] : [],
    ...fields.map(({ name, variable, isGuarded }) =>
      isGuarded
        ? `$define(this, "${name}", $Held.accessors.${name});`
        : `this.${name} = ${variable};`
    ),
    ...layout.frozen ? ["$freeze(this);"] : [],
  ];

  const holder = `class $Held extends $Onto {
  ${guarded.map(({ name }) => `#${name};`).join(" ")}
  constructor($record, ${held}) {
    super($record);
    ${
    guarded.map(({ name, variable }) => `this.#${name} = ${variable};`).join(
      " ",
    )
  }
  }
  static accessors = {${
    guarded.map(({ name }) => `
    ${name}: {
      enumerable: true,
      get() { return this.#${name}; },
      set(value) { this.#${name} = $field.${name}.assign(value); },
    }`)
  }
  };
}`;

  return `${guarded.length > 0 ? holder : ""}
function init(${all}) {
  if (${needsBinding.join(" || ")}) {
    return init.apply(this, $bind(...arguments));
  }
  ${[...accepting, ...storing].join("\n  ")}
}
function $store(${all}) {
  ${storing.join("\n  ")}
}
function $adopt($data) {
  if (typeof $data !== "object") return;
  let $count = 0;
  for (const $key in $data) {
    if (!$hasOwn.call($data, $key)) return;
    if ($key !== $names[$count++] && !$positions.has($key)) return;
  }
  if ($count !== ${fields.length}) return;
  ${
    fields.map(({ name, variable }) => `const ${variable} = $data.${name};`)
      .join(" ")
  }
  if (${
    ["true", ...worked.map(passes)].join(" && ")
  }) return new $Class(${all});
}
return { init, store: $store, adopt: $adopt };`;
}
