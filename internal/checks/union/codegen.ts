// Generated code for a union, where a value's tag or type leaves only one choice.

import { copyWith, hasOwnProperty } from "../../objects.ts";
import type { Target } from "../context.ts";
import type { Emitter, Lines } from "../emitter.ts";
import { RecordCheck } from "../kinds/record.ts";
import type { Choices } from "./choices.ts";

/** Past this many choices, asking each for its type is left to the union's `parse`. */
const MAX_TYPE_TESTS = 8;

/** `general` is the statement for any other value. */
export function emitChoice(
  choices: Choices<unknown>,
  x: string,
  emitter: Emitter,
  target: Target,
  general: string,
): Lines {
  const byType = emitByType(choices, x, emitter, target, general);
  const { index } = choices;
  if (!index?.isDecisive) return byType;
  const [key, hasOwn, copy] = [index.key, hasOwnProperty, copyWith]
    .map((value) => emitter.constant(value));
  const tag = emitter.local("tag"), label = emitter.local("union");
  // Each path gets the tag that was read, so that a getter does not run twice.
  const cases = [...index.checks].flatMap(([value, [check]]): Lines => {
    if (!(check instanceof RecordCheck)) return [];
    const known = emitter.constant({ key: index.key, value });
    return [
      `case ${emitter.constant(value)}:`,
      [
        `if (!(${check.emitIsInstalled(emitter)})) break;`,
        check.emitParseObject(x, emitter, known),
        `break ${label};`,
      ],
    ];
  });
  return [
    `${label}: if (${x}?.constructor === $Object && ${hasOwn}.call(${x}, ${key})) {`,
    [
      `const ${tag} = ${x}[${key}];`,
      `switch (${tag}) {`,
      cases,
      "}",
      `${x} = ${copy}(${x}, [{ key: ${key}, value: ${tag} }]);`,
      general,
    ],
    "} else {",
    byType,
    "}",
  ];
}

function emitByType(
  { all }: Choices<unknown>,
  x: string,
  emitter: Emitter,
  target: Target,
  general: string,
): Lines {
  if (all.length > MAX_TYPE_TESTS) return [general];
  // One bit for each choice whose type the value has.
  const bits = all.map(({ check }, at) =>
    `${emitter.constant(check)}.matchesType(${x}) << ${at}`
  );
  const cases = all.flatMap(({ check, tags }, at) =>
    tags.length > 0 ? [] : [
      `case ${1 << at}:`,
      [...emitter.testOrParse(check, x, target), "break;"],
    ]
  );
  if (cases.length === 0) return [general];
  return [
    `switch (${bits.join(" | ")}) {`,
    [...cases, `default: ${general}`],
    "}",
  ];
}
