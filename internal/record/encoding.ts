// From a field's value to what `JSON.stringify` is given for it.

import type { EncodeContext, FieldInfo } from "../checks/check.ts";
import { ValueError } from "../errors.ts";
import type { ClassInfo } from "./class_info.ts";

export type FieldEncoder = (value: unknown) => unknown;

/** `undefined` where `JSON.stringify` alone writes the field correctly. */
export function encoderOf(
  info: ClassInfo,
  field: FieldInfo,
): FieldEncoder | undefined {
  const { name, check, factory } = field;
  if (!check.needsEncoding) return undefined;
  const losesUndefined = check.isOptional &&
    (factory || field.default !== undefined);
  const context: EncodeContext = {
    fail(reason) {
      throw new ValueError(`Cannot write ${info.name}.${name}: ${reason}`);
    },
  };
  return (value) => {
    if (value === undefined && losesUndefined) {
      context.fail("undefined would come back as its default");
    }
    return check.encode(value, context);
  };
}
