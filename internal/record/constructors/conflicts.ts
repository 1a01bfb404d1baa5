// Class fields and constructors that would lose a field's value in silence.

import { formatParameters } from "../../inspect/declared.ts";
import { nameOf } from "../../objects.ts";
import type { ClassInfo } from "../class_info.ts";
import { fillersOf } from "./fillers.ts";
import type { Source } from "./source.ts";

/** A class field is defined after Structure's constructor has done its work. */
export function assertNoClassFieldConflict(info: ClassInfo): void {
  for (const source of info.sources) {
    for (const name of source.classFields) {
      const subject = `the class field ${nameOf(source.owner)}.${name}`;
      if (info.positions.has(name)) {
        if (isRefilled(info, source, name)) continue;
        info.fail(
          `${subject} would wipe the field's value or check; write "declare ${name}" instead, ` +
            "or use withFields to declare another default",
        );
      } else if (info.isFrozen) {
        info.fail(
          `${subject} cannot be added to a frozen record; make it #private or a field`,
        );
      }
    }
  }
}

/** Whether the field has no value to lose yet, or is sure to get a new one. */
function isRefilled(info: ClassInfo, source: Source, name: string): boolean {
  const { all, callers } = fillersOf(info);
  if (callers.includes(source)) return true;
  if (!info.isUnchecked || !source.assigned.has(name)) return false;
  const isFirst =
    all.find(({ flows }) => flows.some(({ key }) => key === name)) === source;
  return isFirst ||
    source.certain.some((clause) =>
      clause[2] === name && clause[3] === "=" &&
      clause.lastIndexOf("this") === 0
    );
}

/** A constructor with a fixed number of parameters would drop new fields. */
export function assertForwardsFields(parent: ClassInfo, action: string): void {
  for (const { owner, parameters, tokens } of parent.constructors) {
    const last = parameters.at(-1);
    const takesAll = last?.kind === "varPositional" ||
      tokens.includes("arguments") ||
      parent.isByName && last && (last.pattern?.hasRest ?? true);
    if (takesAll) continue;
    throw new TypeError(
      `Cannot ${action}: the constructor ${nameOf(owner)}${
        formatParameters(parameters)
      } ` +
        "would not pass them on; give it a rest parameter",
    );
  }
}
