// Generated code that only reads a record. Each function here returns `undefined`
// where generating code is forbidden.

import { VIEW } from "../../values/record_view.ts";
import type { ClassInfo } from "../class_info.ts";
import { encoderOf } from "../encoding.ts";
import { quickUnequal } from "../interpreter.ts";
import type { CoreFunctions } from "../methods.ts";
import { ClassEmitter } from "./class_emitter.ts";

export function generateEncode(
  info: ClassInfo,
): CoreFunctions["encode"] | undefined {
  const code = new ClassEmitter(info);
  return code.compile(() => {
    const entries = info.fields.map((field) => {
      const { name, key } = field, encoder = encoderOf(info, field);
      const value = encoder
        ? `${code.constant(encoder)}($record.${name})`
        : `$record.${name}`;
      return `${key === name ? name : `[${code.constant(key)}]`}: ${value}`;
    });
    return [`return ($record) => ({ ${entries} });`];
  });
}

export function generateValuesOf(
  info: ClassInfo,
): CoreFunctions["valuesOf"] | undefined {
  return new ClassEmitter(info).compile(() => [
    `return ($record) => [${info.names.map((name) => `$record.${name}`)}];`,
  ]);
}

export function generateQuickEquals(
  info: ClassInfo,
): CoreFunctions["quickEquals"] | undefined {
  return new ClassEmitter(info).compile(() => [
    "return ($a, $b) => {",
    [
      "if ($a[$VIEW] !== $b[$VIEW]) return;",
      ...info.names.map((name) =>
        `if ($a.${name} !== $b.${name}) return $quickUnequal($a.${name});`
      ),
      "return true;",
    ],
    "};",
  ], { VIEW, quickUnequal });
}
