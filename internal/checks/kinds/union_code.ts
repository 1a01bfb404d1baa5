// Generated code for a union, where a value's tag or type leaves only one choice.

import { copyWith, hasOwnProperty } from "../../objects.ts";
import type { Check } from "../check.ts";
import type { Target } from "../context.ts";
import type { Emitter } from "../emitter.ts";
import { RecordCheck } from "./record.ts";
import type { Choices } from "./tags.ts";

/** Past this many choices, asking each for its type is left to the union's `parse`. */
const MAX_TYPE_TESTS = 8;

/** `general` is the statement for any other value. */
export function emitChoice(
  choices: Choices<unknown>,
  x: string,
  emitter: Emitter,
  target: Target,
  general: string,
): string {
  const parse = (check: Check): string => emitter.testOrParse(check, x, target);
  const { all, index } = choices;
  let byType = general;
  if (all.length <= MAX_TYPE_TESTS) {
    // One bit for each choice whose type the value has.
    const bits = all.map(({ check }, at) =>
      `${emitter.constant(check)}.matchesType(${x}) << ${at}`
    );
    const cases = all.map(({ check, tags }, at) =>
      tags.length > 0 ? "" : `case ${1 << at}: ${parse(check)} break;`
    );
    if (cases.some(Boolean)) {
      byType = `switch (${bits.join(" | ")}) { ${
        cases.join("\n  ")
      } default: ${general} }`;
    }
  }
  if (!index?.isDecisive) return byType;
  // Each path gets the tag that was read, so that a getter does not run twice.
  const key = emitter.constant(index.key),
    tag = emitter.local("tag"),
    label = emitter.local("union");
  const cases = [...index.checks].map(([value, [check]]) => {
    if (!(check instanceof RecordCheck)) return "";
    const known = emitter.constant({ key: index.key, value });
    return `case ${emitter.constant(value)}: if (${
      check.emitIsInstalled(emitter)
    }) { ${check.emitParseObject(x, emitter, known)} break ${label}; } break;`;
  });
  return `${label}: if (${x}?.constructor === $Object && ${
    emitter.constant(hasOwnProperty)
  }.call(${x}, ${key})) {
    const ${tag} = ${x}[${key}];
    switch (${tag}) { ${cases.join("\n  ")} }
    ${x} = ${
    emitter.constant(copyWith)
  }(${x}, [{ key: ${key}, value: ${tag} }]);
    ${general}
  } else { ${byType} }`;
}
