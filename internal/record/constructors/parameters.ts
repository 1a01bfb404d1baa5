// What `from`, `fromRow` and `replace` pass for each parameter of a hand-written
// constructor. It is decided once, from the source alone.

import type { Declared } from "../../inspect/declared.ts";
import { declare, knownParameters } from "../../inspect/lookup.ts";
import { readParameters } from "../../inspect/outline.ts";
import { nameOf } from "../../objects.ts";
import { argumentError } from "../../values/repr.ts";
import type { Class, ClassInfo } from "../class_info.ts";
import { type Flow, flowsFrom, hasWhole, membersReadFrom } from "./flows.ts";
import { readSource, type Source } from "./source.ts";

/** What to pass for one parameter. */
export interface Argument {
  /** A field's position, "all" for an object of all fields, or nothing. */
  readonly field: number | "all" | undefined;
  /** The fields that the parameter names, and so decides. */
  readonly named?: readonly number[];
  /** The fields that it has defaults for. */
  readonly defaulted?: readonly number[];
  /** Its name, if that is not the name of a field. */
  readonly otherName?: string;
  /** Whether the record keeps something made from it outside the fields. */
  readonly isKept?: boolean;
  /** Whether it may want an object of all fields, since no field is a copy of it. */
  readonly mayWantAll?: boolean;
}

/** Where a value ends up: in one field, in all of them, or outside them. */
type Target = number | "all" | "outside";

/** The arguments of the last constructor in a class's chain. */
export function argumentsOf(info: ClassInfo): Argument[] {
  const ofStructure: Argument[] = info.isByName
    ? [{ field: "all", named: [...info.names.keys()] }]
    : info.names.map((_, at) => ({ field: at, named: [at] }));
  return info.constructors.reduce(
    (inherited, source) => matchParameters(info, source, inherited),
    ofStructure,
  );
}

/** `inherited` are the arguments that the constructor's `super` takes. */
function matchParameters(
  { positions, names }: ClassInfo,
  source: Source,
  inherited: readonly Argument[],
): Argument[] {
  const declared = knownParameters(source.owner) ?? [];
  const parameters = source.parameters
    .filter(({ kind }) => kind !== "varPositional")
    .map((written, at) => {
      const flows = flowsFrom(source, written.name);
      const copies = flows.filter(({ value }) =>
        value.join("").replace("...", "") === written.name
      );
      return {
        ...written,
        variable: written.name,
        name: written.pattern ? "" : declared[at]?.name ?? written.name,
        targets: flows.flatMap(targetsOf),
        copiedTo: copies.flatMap(targetsOf).filter(Number.isInteger),
        reachesFieldWhole: flows.some((flow) =>
          targetsOf(flow).some((target) => target !== "outside") &&
          hasWhole(flow.value, written.name)
        ),
      };
    });
  type Parameter = typeof parameters[number];
  const allAreFields = parameters.every(({ name }) => positions.has(name));
  const claimed = new Set<number>();

  function targetsOf({ position, key }: Flow): Target[] {
    const parent = position === undefined ? undefined : inherited[position];
    if (position === undefined || parent?.field === "all") {
      return [key === undefined ? "all" : positions.get(key) ?? "outside"];
    }
    const targets: Target[] = parent?.field === undefined ? [] : [parent.field];
    return parent?.isKept ? [...targets, "outside"] : targets;
  }

  function unclaimed(targets: readonly Target[]): number[] {
    return targets.filter((at) => typeof at === "number")
      .filter((at) => at < names.length && !claimed.has(at));
  }

  /** Takes the first of some fields that no other parameter has. */
  function claim(candidates: readonly Target[]): number | undefined {
    const [field] = unclaimed(candidates);
    if (field !== undefined) claimed.add(field);
    return field;
  }

  function matchByName(parameter: Parameter): Argument | undefined {
    const { name, pattern, targets } = parameter;
    if (pattern) {
      const named = [...pattern.keys.keys()].flatMap((key) =>
        positions.get(key) ?? []
      );
      for (const at of named) claimed.add(at);
      const defaulted = named.filter((at) => pattern.keys.get(names[at] ?? ""));
      return { field: "all", named, defaulted };
    }
    // A bundler adds a number to a name that an outer scope has too.
    const field = positions.get(name) ??
      positions.get(name.replace(/\$?\d+$/, ""));
    if (field === undefined || claimed.has(field) && !positions.has(name)) {
      return undefined;
    }
    // A minifier may give a parameter the name of a field that it never reaches.
    const isByChance = !allAreFields && !targets.includes(field) &&
      targets.some(Number.isInteger);
    if (isByChance) return undefined;
    claimed.add(field);
    const defaulted = parameter.default === undefined ? [] : [field];
    return { field, named: [field], defaulted };
  }

  function matchByUse(parameter: Parameter, at: number): Argument["field"] {
    const { variable, targets, copiedTo, default: fallback } = parameter;
    if (fallback && targets.every((to) => to === "outside")) return undefined;
    const isObjectOfFields = targets.includes("all") ||
      membersReadFrom(source, variable).some((key) => positions.has(key));
    if (isObjectOfFields && copiedTo.length === 0) return "all";
    return claim([
      ...copiedTo,
      ...targets.filter((to) => to === at),
      ...targets,
    ]);
  }

  // Each pass leaves the fields that it claims to no later one.
  const byName = parameters.map(matchByName);
  const byUse = parameters.map((parameter, at) =>
    byName[at] ? undefined : matchByUse(parameter, at)
  );
  const matched = parameters.map((parameter, at): Argument => {
    if (byName[at]) return byName[at];
    const { name: otherName, targets, default: fallback } = parameter;
    const isKept = targets.includes("outside");
    const defaultsOf = (fields: number[]): number[] => fallback ? fields : [];
    if (byUse[at] === "all") {
      return {
        field: "all",
        defaulted: defaultsOf(unclaimed(targets)),
        otherName,
      };
    }
    if (fallback && !targets.some(Number.isInteger)) {
      return { field: undefined, defaulted: unclaimed([at]), isKept };
    }
    const field = byUse[at] ?? claim([at, ...names.keys()]);
    const defaulted = defaultsOf(field === undefined ? [] : [field]);
    // An object of options is no field's value, so what is kept of it is its default's.
    const isOptions = fallback?.startsWith("{") &&
      !parameter.reachesFieldWhole &&
      membersReadFrom(source, parameter.variable).length > 0;
    if (isOptions && isKept) return { field: undefined, defaulted, isKept };
    const mayWantAll = parameter.copiedTo.length === 0;
    return { field, defaulted, otherName, isKept, mayWantAll };
  });

  // A rest parameter stands for the parent's parameters that it is spread over.
  const rest = source.parameters[parameters.length]?.name ?? "arguments";
  if (!source.tokens.includes(rest)) return matched;
  const spread = source.flows.find(({ value }) =>
    value.join("") === `...${rest}`
  );
  if (spread?.position !== undefined && rest !== "arguments") {
    return matched.concat(inherited.slice(spread.position));
  }
  const others = inherited.filter(({ field }) =>
    typeof field !== "number" || !claimed.has(field)
  );
  return matched.concat(
    spread ? others : others.map((x) => ({ ...x, named: [] })),
  );
}

/** The names of a constructor's parameters, as they were before any compiler. */
export function parameterNames(Class: Class): string[] {
  const action = `set the fields of ${nameOf(Class)}`;
  const source = readSource(Class);
  const written = source.text ? readParameters(source.text, action) : undefined;
  if (written === undefined) {
    throw new TypeError(`Cannot ${action}: it has no constructor of its own`);
  }
  const parameters = source.isTransparent
    ? written
    : knownParameters(Class) ?? written;
  const odd = parameters.find(({ kind }) => kind !== "positionalOrKeyword");
  if (odd) throw argumentError(action, "parameters with names", odd.text);
  // A compiler renames variables, but not the properties that they are stored in.
  const properties = new Set(source.text.match(/(?<=\.)[\p{IDC}$]+/gu));
  const renamed = parameters.map((parameter, at): Declared => {
    const { name, text } = parameter;
    const keys = flowsFrom(source, name).map(({ key }) => key);
    const isOriginal = name !== written[at]?.name || properties.has(name) ||
      source.tokens.includes("arguments") ||
      keys.includes(name) || keys.includes(undefined);
    const key = keys.find((key) => key && /^[^_#]/.test(key));
    if (isOriginal || key === undefined) return parameter;
    const isStored = source.assigned.has(key) || source.tokens.includes(":");
    if (!isStored) return parameter;
    return { ...parameter, name: key, text: key + text.slice(name.length) };
  });
  if (renamed.some((parameter, at) => parameter !== parameters[at])) {
    declare(Class, renamed);
  }
  return renamed.map(({ name }) => name);
}
