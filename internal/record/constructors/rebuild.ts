// `from`, `fromRow` and `replace` through a hand-written constructor, which must
// run, or the record would lack its private members. It decides the fields that
// its parameter list names. Every other field is restored as it was given.

import { INVALID } from "../../checks/context.ts";
import type { Conversions } from "../../checks/conversions.ts";
import { ValueError } from "../../errors.ts";
import { asKeyed, isObject, type Keyed } from "../../objects.ts";
import { equals } from "../../values/equals.ts";
import type { Rebuilder } from "../interpreter.ts";
import type { ClassInfo } from "../class_info.ts";
import { MISSING } from "../field_parser.ts";
import { isErrorOf, noteFields, runRulesOn, toFields } from "../rules.ts";
import { ParsedValue } from "../storage.ts";
import { type Handoff, handOff } from "./handoff.ts";
import { type Argument, argumentsOf } from "./parameters.ts";

const ADVICE =
  "name its parameters after the fields, with setSignature if it is minified, " +
  "and move any conversion to a static method";

/** The result of one call of the constructor. */
interface Call {
  readonly record: Keyed;
  /** The value that the constructor made for each field, restored or not. */
  readonly made: readonly unknown[];
  /** The values that the class's rules have seen. */
  readonly stored: readonly unknown[] | undefined;
}

/** A copy of the fields that were given, which tells when one is read. */
function watched(fields: Keyed, onRead: () => void): Keyed {
  const copy = {};
  for (const name of Object.keys(fields)) {
    if (fields[name] === MISSING) fields[name] = undefined;
    Object.defineProperty(copy, name, {
      enumerable: true,
      configurable: true,
      get(): unknown {
        onRead();
        return fields[name];
      },
      set: (value) => fields[name] = value,
    });
  }
  return copy;
}

export function rebuilderOf(info: ClassInfo): Rebuilder {
  const { name, names, fields } = info;
  const parameters = argumentsOf(info);
  // Without a class's source, nothing is known of its parameters.
  const named = info.sources.every(({ text }) => text)
    ? parameters.flatMap(({ named = [] }) => named)
    : [];

  function fail(reason: string, options?: ErrorOptions): never {
    throw new TypeError(
      `Cannot restore ${name}: its constructor ${reason}`,
      options,
    );
  }

  /** The object of all fields stands in the place of the `wanting` parameter too. */
  function construct(handoff: Handoff, wanting?: Argument, all?: Keyed): Keyed {
    const given = handoff.values.map((x) => x === MISSING ? undefined : x);
    const args = parameters.map((parameter) => {
      const { field } = parameter;
      if (parameter === wanting) return all;
      return field === "all" ? toFields(info, given) : given[field ?? -1];
    });
    return asKeyed(handOff(handoff, () => new info.owner(...args)));
  }

  /**
   * After a call has thrown before there was a record, gives an object of all fields to
   * a parameter that may want one. The call counts only if it reads one of them, since
   * an object may slip past a test that was meant for a number.
   */
  function constructFromObject(handoff: Handoff): Keyed | undefined {
    const wanting = parameters.find(({ mayWantAll }) => mayWantAll);
    if (wanting === undefined) return undefined;
    let isRead = false;
    const all = watched(toFields(info, handoff.values), () => isRead = true);
    try {
      const record = construct(handoff, wanting, all);
      return isRead ? record : undefined;
    } catch (error) {
      if (isRead) throw error;
    }
  }

  function constructOrExplain(handoff: Handoff): Keyed {
    try {
      return construct(handoff);
    } catch (cause) {
      if (handoff.taker || isErrorOf(info, cause)) throw cause;
      const record = constructFromObject(handoff);
      if (record) return record;
      // Before `super`, a TypeError suggests a parameter that wants no field.
      const other = parameters.find(({ otherName }) => otherName)?.otherName;
      const needsAdvice = other && cause instanceof TypeError &&
        !("issues" in cause);
      if (!needsAdvice) throw cause;
      const reason =
        `failed when given a field for ${other} (${cause.message})`;
      fail(`${reason}; ${ADVICE}`, { cause });
    }
  }

  /** Calls the constructor, and lets it decide only the `open` fields. */
  function call(
    values: readonly unknown[],
    open: readonly number[],
    conversions?: Conversions,
  ): Call {
    const handoff: Handoff = { info, values, conversions, open: new Set(open) };
    const record = constructOrExplain(handoff);
    // If every field is open, it did no harm that another record took the values.
    const tookValues = record === handoff.taker;
    if (!tookValues && handoff.open.size < values.length) {
      fail(`makes another ${name} first`);
    }
    handoff.complete?.();
    const { passed, stored } = handoff;
    const made = fields.map((field, at) => {
      const now = record[field.name], value = values[at];
      if (
        value !== MISSING && !handoff.open.has(at) && !Object.is(now, value)
      ) {
        record[field.name] = info.hasAccessor(field)
          ? new ParsedValue(value, conversions)
          : value;
      }
      const isUntouched = tookValues && stored && Object.is(now, stored[at]);
      return isUntouched ? passed?.[at] : now;
    });
    return { record, made, stored };
  }

  /** A parameter that was converted is not its field, so what is kept of it is wrong. */
  function assertNothingKept(values: readonly unknown[], { made }: Call): void {
    for (const { field, otherName, isKept } of parameters) {
      if (!isKept || typeof field !== "number") continue;
      if (values[field] === MISSING || equals(made[field], values[field])) {
        continue;
      }
      fail(`keeps ${otherName}, which is no field; ${ADVICE}`);
    }
  }

  /**
   * The fields that `replace` was not asked to change, but that follow the others,
   * as in sorting. A call with the old values tells them from those that are
   * always converted, which must not be converted twice.
   */
  function followers(old: unknown[], open: number[], { made }: Call): number[] {
    const moved = named.filter((at) =>
      !open.includes(at) && !equals(made[at], old[at])
    );
    if (moved.length === 0 || open.length === 0) return [];
    let before: readonly unknown[];
    try {
      before = call(old, []).made;
    } catch {
      return [];
    }
    return moved.filter((at) => {
      if (equals(before[at], made[at])) return false;
      if (equals(before[at], old[at])) return true;
      if (isObject(made[at])) return false;
      fail(
        `makes ${
          names[at]
        } from other fields; give it too, or call the constructor`,
      );
    });
  }

  return {
    defaulted: new Set(parameters.flatMap(({ defaulted = [] }) => defaulted)),
    rebuild(values, conversions, context, old, changes) {
      try {
        const open = named.filter((at) => changes?.[at] !== MISSING);
        let result = call(values, open, conversions);
        assertNothingKept(values, result);
        const more = old ? followers(old, open, result) : [];
        if (more.length > 0) {
          result = call(values, [...open, ...more], conversions);
        }
        const { record, stored } = result;
        const final = names.map((name) => record[name]);
        const haveRulesRun = final.every((x, at) => Object.is(x, stored?.[at]));
        return haveRulesRun || runRulesOn(info, final, context)
          ? record
          : INVALID;
      } catch (error) {
        noteFields(info, toFields(info, values), context);
        return isErrorOf(info, error)
          ? context.addIssues(
            error instanceof TypeError ? TypeError : ValueError,
            error.issues,
          )
          : context.addThrown(error);
      }
    },
  };
}
