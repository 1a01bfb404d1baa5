// What `signature`, `help` and keyword calls are told about a class.

import { type Check, type Member, takesNothing } from "../checks/check.ts";
import { Binder } from "../inspect/binder.ts";
import type { Declared } from "../inspect/declared.ts";
import type { Describer } from "../inspect/lookup.ts";
import { MASK } from "../values/forms.ts";
import { repr } from "../values/repr.ts";
import { classInfoOf } from "./declare.ts";
import type { Class, ClassInfo } from "./class_info.ts";

/** A field as a parameter. `isLax` lets it be left out though it has no default. */
export function toParameter(
  member: Member,
  isLax = member.check.isOptional,
): Declared {
  const { name, hasDefault, factory, isSecret } = member;
  const fallback = factory
    ? "<factory>"
    : hasDefault
    ? isSecret ? MASK : repr(member.default)
    : isLax
    ? "undefined"
    : undefined;
  return {
    name,
    kind: "positionalOrKeyword",
    default: fallback,
    pattern: undefined,
    text: fallback === undefined ? name : `${name} = ${fallback}`,
  };
}

function toParameters({ members, isByName }: ClassInfo): Declared[] {
  return members.map((member) =>
    toParameter(
      member,
      isByName ? !member.hasDefault && takesNothing(member.check) : undefined,
    )
  );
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
  if (!binders.has(info)) {
    const parameters = toParameters(info);
    binders.set(
      info,
      new Binder(
        info.name,
        info.isByName ? [toPattern(parameters)] : parameters,
      ),
    );
  }
  return binders.get(info)!;
}

/** What a check accepts, with what it holds. */
function inWords({ kind, expected, parts }: Check): string {
  return /array|set|dict|map/.test(kind)
    ? `${expected}, each ${parts!.map((part) => part.expected).join(" with ")}`
    : expected;
}

export const DESCRIBER: Describer = {
  parameters: (subclass) =>
    binderOf(classInfoOf(subclass as Class).requireFields()).parameters,

  fields(subclass) {
    const info = classInfoOf(subclass as Class);
    return toParameters(info).flatMap(({ text }, at) => {
      const { check, doc } = info.members[at]!;
      const lines = doc?.split("\n").map((line) => `  ${line}`) ?? [];
      return [
        check.kind === "any" ? text : `${text}: ${inWords(check)}`,
        ...lines,
      ];
    });
  },

  isGenerated: (subclass) => classInfoOf(subclass as Class).isGenerated,
};
