// What `signature`, `help` and keyword calls are told about a class.

import { type Check, type Member, takesNothing } from "../checks/check.ts";
import { Binder } from "../inspect/binder.ts";
import type { Declared } from "../inspect/declared.ts";
import type { Describer } from "../inspect/lookup.ts";
import { MASK } from "../values/forms.ts";
import { repr } from "../values/repr.ts";
import { modelOf } from "./declare.ts";
import type { Class, Model } from "./model.ts";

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

function toParameters({ members, isByName }: Model): Declared[] {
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

const binders = new WeakMap<Model, Binder>();

/** Binds a call to the fields. */
export function binderOf(model: Model): Binder {
  if (!binders.has(model)) {
    const parameters = toParameters(model);
    binders.set(
      model,
      new Binder(
        model.name,
        model.isByName ? [toPattern(parameters)] : parameters,
      ),
    );
  }
  return binders.get(model)!;
}

/** What a check accepts, with what it holds. */
function inWords({ kind, wanted, parts }: Check): string {
  return /array|set|dict|map/.test(kind)
    ? `${wanted}, each ${parts!.map((part) => part.wanted).join(" with ")}`
    : wanted;
}

export const DESCRIBER: Describer = {
  parameters: (subclass) =>
    binderOf(modelOf(subclass as Class).requireFields()).parameters,

  fields(subclass) {
    const model = modelOf(subclass as Class);
    return toParameters(model).flatMap(({ text }, at) => {
      const { check, doc } = model.members[at]!;
      const lines = doc?.split("\n").map((line) => `  ${line}`) ?? [];
      return [
        check.kind === "any" ? text : `${text}: ${inWords(check)}`,
        ...lines,
      ];
    });
  },

  isGenerated: (subclass) => modelOf(subclass as Class).isGenerated,
};
