// What `signature`, `help` and keyword calls are told about a class.

import { acceptsMissing, type FieldInfo } from "../checks/field_info.ts";
import { describeSecret } from "../checks/secrets/in_checks.ts";
import { Binder } from "../inspect/binder.ts";
import type { Declared } from "../inspect/declared.ts";
import type { Describer } from "../inspect/lookup.ts";
import { entryOf } from "../objects.ts";
import { MASK } from "../values/forms.ts";
import { repr } from "../values/repr.ts";
import type { Class, ClassInfo } from "./class_info.ts";
import { classInfoOf } from "./declare.ts";

function defaultTextOf(
  field: FieldInfo,
  mayBeLeftOut: boolean,
): string | undefined {
  if (field.factory) return "<factory>";
  if (field.hasDefault) return field.isSecret ? MASK : repr(field.default);
  return mayBeLeftOut ? "undefined" : undefined;
}

/** A field as a parameter. It `mayBeLeftOut` though it has no default. */
export function toParameter(
  field: FieldInfo,
  mayBeLeftOut = field.check.isOptional,
): Declared {
  const { name } = field, fallback = defaultTextOf(field, mayBeLeftOut);
  return {
    name,
    kind: "positionalOrKeyword",
    default: fallback,
    pattern: undefined,
    text: fallback === undefined ? name : `${name} = ${fallback}`,
  };
}

function toParameterOf({ isByName }: ClassInfo, field: FieldInfo): Declared {
  return isByName
    ? toParameter(field, !field.hasDefault && acceptsMissing(field))
    : toParameter(field);
}

/** The fields of a class that is called by name, as one object pattern. */
function toPattern(parameters: readonly Declared[]): Declared {
  const keys = new Map(
    parameters.map((p) => [p.name, p.default !== undefined]),
  );
  const fallback = [...keys.values()].every(Boolean) ? "{}" : undefined;
  return {
    name: "#0",
    kind: "positionalOnly",
    default: fallback,
    pattern: { keys, hasRest: false },
    text: `{ ${parameters.map(({ text }) => text).join(", ")} }${
      fallback ? " = {}" : ""
    }`,
  };
}

const binders = new WeakMap<ClassInfo, Binder>();

/** Binds a call to the fields. */
export function binderOf(info: ClassInfo): Binder {
  return entryOf(binders, info, () => {
    const parameters = info.fields.map((field) => toParameterOf(info, field));
    return new Binder(
      info.name,
      info.isByName ? [toPattern(parameters)] : parameters,
    );
  });
}

export const DESCRIBER: Describer<Class> = {
  parameters: (subclass) =>
    binderOf(classInfoOf(subclass).requireFields()).parameters,

  fields(subclass) {
    const info = classInfoOf(subclass);
    return info.fields.flatMap((field) => {
      const { text } = toParameterOf(info, field);
      const { check, isSecret, options: { doc } } = field;
      const docLines = doc?.split("\n").map((line) => `  ${line}`) ?? [];
      const description = isSecret
        ? describeSecret(check, check.describe())
        : check.describe();
      return [
        field.isChecked ? `${text}: ${description}` : text,
        ...docLines,
      ];
    });
  },

  isGenerated: (subclass) => classInfoOf(subclass).isGenerated,
};
