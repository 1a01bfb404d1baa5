// Which constructors fill the fields themselves, after a bare `super()`.

import type { ClassInfo } from "../class_info.ts";
import type { Source } from "./source.ts";

export interface Fillers {
  /** All that fill fields, in turn. */
  readonly all: readonly Source[];
  /** Those that do it with `_init`, perhaps in a method that they call. */
  readonly callers: readonly Source[];
}

function callsInit({ text }: Source): boolean {
  return /\._init\(/.test(text.replace(/\s+/g, ""));
}

export function fillersOf(info: ClassInfo): Fillers {
  const constructors = info.constructors;
  if (!constructors[0]?.passesNothing) return { all: [], callers: [] };
  const isInMethods = !constructors.some(({ tokens }) =>
    tokens.includes("_init")
  );
  let callers = constructors.filter((source) =>
    source.tokens.includes("_init") ||
    callsInit(source) && source.tokens.includes("this")
  );
  if (isInMethods && callers.length === 0 && info.sources.some(callsInit)) {
    callers = constructors.slice(-1);
  }
  const assigns = ({ flows, parameters }: Source): boolean =>
    flows.some(({ key = "" }) => info.positions.has(key)) ||
    // As with a method that does the assigning, after `setFields()`.
    parameters.length > 0 &&
      parameters.every(({ name }) => info.positions.has(name));
  return {
    all: constructors.filter((source) =>
      callers.includes(source) || info.isUnchecked && assigns(source)
    ),
    callers,
  };
}
