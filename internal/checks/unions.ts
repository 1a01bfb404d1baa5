// Checks that hand a value on: `oneOf`, `optional`, `nullable` and `lazy`.

import { ValueError } from "../errors.ts";
import { isKeyed, isObject, type Keyed } from "../objects.ts";
import { equals } from "../values/equals.ts";
import {
  type Check,
  choicesOf,
  type Member,
  never,
  type Write,
} from "./check.ts";
import { type Outcome, Reading, REFUSED } from "./reading.ts";
import { either, literal } from "./scalars.ts";

export function lazy(find: () => Check): Check {
  let found: Check | undefined;
  const target = (): Check => found ??= find();
  return {
    kind: "lazy",
    get wanted(): string {
      return target().wanted;
    },
    get parts(): Check[] {
      return [target()];
    },
    takes: (value) => target().takes(value),
    passes: never,
    read: (value, reading, freezes) => target().read(value, reading, freezes),
    write(value, refuse) {
      const { write } = target();
      return write ? write(value, refuse) : value;
    },
  };
}

/** A check that takes `undefined` or `null` too. */
export function orElse(inner: Check, extra: undefined | null): Check {
  const { passes, read, write } = inner;
  return {
    kind: "union",
    get wanted(): string {
      return wantedOf(this);
    },
    parts: [inner, literal([extra])],
    isOptional: extra === undefined || inner.isOptional,
    takes: (value) => value === extra || inner.takes(value),
    passes: (value) => value === extra || passes(value),
    read: (value, reading, freezes) =>
      value === extra ? value : read(value, reading, freezes),
    write: (value, refuse) =>
      value === extra || !write ? value : write(value, refuse),
  };
}

function wantedOf(union: Check): string {
  return either([...new Set(choicesOf(union).map(({ wanted }) => wanted))]);
}

/** One choice of a union, and the fields that tell its data from the others'. */
interface Choice {
  readonly check: Check;
  readonly tags: readonly Member[];
}

/** A tag is a field with one literal value, or with values that a rival's lacks. */
function withTags(checks: readonly Check[]): Choice[] {
  const literals = checks.flatMap(({ members = [] }) => members)
    .filter(({ check }) => check.values);
  const isTag = ({ key, check }: Member): boolean =>
    check.values?.length === 1 ||
    check.values !== undefined &&
      literals.some((rival) =>
        rival.key === key && !rival.check.values!.some(check.passes)
      );
  return checks.map((check) => ({
    check,
    tags: check.members?.filter(isTag) ?? [],
  }));
}

function valueOfTag({ key, name }: Member, data: unknown): unknown {
  const own = Object.hasOwn(data as Keyed, key) ? key : name;
  return Object.hasOwn(data as Keyed, own) ? (data as Keyed)[own] : undefined;
}

function fitsTag(tag: Member, data: unknown): boolean {
  const value = valueOfTag(tag, data);
  return value === undefined ? tag.hasDefault : tag.check.passes(value);
}

/** Where one tag alone tells classes apart, the class for each of its values. */
function indexByTag(choices: readonly Choice[]): Map<unknown, Check[]> {
  const rivals = choices.filter(({ check }) => check.takes({}));
  const index = new Map<unknown, Check[]>();
  for (const { check, tags } of rivals) {
    if (tags.length !== 1 || tags[0]!.key !== rivals[0]!.tags[0]!.key) {
      return new Map();
    }
    for (const value of tags[0]!.check.values!) {
      index.set(value, [...new Set(index.get(value)).add(check)]);
    }
  }
  return index;
}

/** Makes the way to find the choices that are worth giving a value to. */
function sorterOf(choices: readonly Choice[]): (value: unknown) => Check[] {
  const index = indexByTag(choices);
  const key = choices.find(({ tags }) => tags.length > 0)?.tags[0]?.key;
  return (value) => {
    const tagged = index.size > 0 && value?.constructor === Object &&
      Object.hasOwn(value, key!) && index.get((value as Keyed)[key!]);
    if (tagged) return tagged;
    const candidates = [];
    for (const { check, tags } of choices) {
      if (!check.takes(value)) continue;
      if (check.kind === "record" && check.passes(value)) return [check];
      if (tags.every((tag) => fitsTag(tag, value))) candidates.push(check);
    }
    return candidates;
  };
}

/** The one result that some checks have made of a value. They must not disagree. */
export function choose(
  checks: readonly Check[],
  results: readonly Outcome[],
  reading: Reading,
): unknown {
  const outcomes = checks.map((check, at) => ({ check, ...results[at]! }));
  const [first, ...others] = outcomes.filter(({ value }) => value !== REFUSED);
  if (first === undefined) {
    // The nearest miss. Another library's check takes anything, so it says least.
    const distance = ({ check, faults }: typeof outcomes[0]): number =>
      check.kind === "foreign" ? Number.MAX_VALUE : faults.length;
    return reading.adopt(
      outcomes.sort((a, b) => distance(a) - distance(b))[0]!,
    );
  }
  const rival = others.find(({ value }) => !equals(value, first.value));
  return rival === undefined ? first.value : reading.refuse(
    ValueError,
    `it is ambiguous: it could be ${first.check.wanted}, or else ${rival.check.wanted}`,
    { isAmbiguous: true },
  );
}

export function unionOf(parts: readonly Check[]): Check {
  let found: Choice[] | undefined, sort: ReturnType<typeof sorterOf>;
  const choices = (): Choice[] => found ??= withTags(choicesOf(union));
  const candidatesFor = (value: unknown): Check[] =>
    (sort ??= sorterOf(choices()))(value);
  /** This union's keys in a reading's outcomes, when it freezes and when not. */
  const keys = [{}, {}];

  function read(value: unknown, reading: Reading, freezes: boolean): unknown {
    const candidates = candidatesFor(value);
    if (candidates.length === 1) {
      return candidates[0]!.read(value, reading, freezes);
    }
    if (candidates.length === 0) return refuseAll(value, reading);
    // Each choice reads all that is inside the value. Unions in there must not
    // start afresh each time, or the work would double at every level.
    const known = isObject(value)
      ? reading.outcomesOf(keys[+freezes]!)
      : undefined;
    if (known?.has(value)) return reading.adopt(known.get(value)!);
    const first = reading.faults.length, results = [];
    for (let at = 0; at < candidates.length; at++) {
      results.push(
        reading.setAside(first, candidates[at]!.read(value, reading, freezes)),
      );
    }
    const outcome = reading.setAside(
      first,
      choose(candidates, results, reading),
    );
    known?.set(value, outcome);
    return reading.adopt(outcome);
  }

  /** Blames the tag, if that is what all the classes go by. */
  function refuseAll(value: unknown, reading: Reading): unknown {
    const tags = isKeyed(value)
      ? choices().flatMap(({ tags }) =>
        tags.find((tag) => !fitsTag(tag, value)) ?? []
      )
      : [];
    const [tag] = tags;
    if (tag && tags.every(({ key }) => key === tag.key)) {
      const values = new Set(tags.flatMap(({ check }) => check.values));
      literal([...values]).read(valueOfTag(tag, value), reading, false);
      reading.under(tag.key, undefined, tag.isSecret);
      return REFUSED;
    }
    const isOfType = choices().some(({ check }) =>
      check.values?.some((choice) =>
        choice !== null && typeof choice === typeof value
      )
    );
    return reading.mismatch(
      isOfType ? ValueError : TypeError,
      union.wanted,
      value,
      true,
    );
  }

  const write: Write = (value, refuse) => {
    const candidates = candidatesFor(value);
    const holder = candidates.length === 1
      ? candidates[0]
      : candidates.find(({ passes }) => passes(value)) ??
        candidates.find(({ read }) =>
          equals(read(value, new Reading(), false), value)
        );
    let json = holder?.write ? holder.write(value, refuse) : value;
    const { toJSON } = Object(json);
    if (typeof toJSON === "function") json = toJSON.call(json);
    if (json === undefined || candidatesFor(json).length < 2) {
      return json;
    }
    // More than one choice would try it, so only reading it back can tell.
    const reading = new Reading();
    read(json = JSON.parse(JSON.stringify(json)), reading, false);
    return reading.faults.some(({ isAmbiguous }) => isAmbiguous)
      ? refuse("it would be ambiguous when it is read back")
      : json;
  };

  const union: Check = {
    kind: "union",
    get wanted(): string {
      return wantedOf(union);
    },
    parts,
    isOptional: parts.some(({ isOptional }) => isOptional),
    takes: (value) => candidatesFor(value).length > 0,
    passes: never,
    read,
    write,
  };
  return union;
}
