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
import { INVALID, type Outcome, ParseContext } from "./context.ts";
import { either, literal } from "./scalars.ts";

export function lazy(find: () => Check): Check {
  let found: Check | undefined;
  const target = (): Check => found ??= find();
  return {
    kind: "lazy",
    get expected(): string {
      return target().expected;
    },
    get parts(): Check[] {
      return [target()];
    },
    takes: (value) => target().takes(value),
    passes: never,
    read: (value, context, freeze) => target().read(value, context, freeze),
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
    get expected(): string {
      return wantedOf(this);
    },
    parts: [inner, literal([extra])],
    isOptional: extra === undefined || inner.isOptional,
    takes: (value) => value === extra || inner.takes(value),
    passes: (value) => value === extra || passes(value),
    read: (value, context, freeze) =>
      value === extra ? value : read(value, context, freeze),
    write: (value, refuse) =>
      value === extra || !write ? value : write(value, refuse),
  };
}

function wantedOf(union: Check): string {
  return either([...new Set(choicesOf(union).map(({ expected }) => expected))]);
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
  context: ParseContext,
): unknown {
  const outcomes = checks.map((check, at) => ({ check, ...results[at]! }));
  const [first, ...others] = outcomes.filter(({ value }) => value !== INVALID);
  if (first === undefined) {
    // The nearest miss. Another library's check takes anything, so it says least.
    const distance = ({ check, issues }: typeof outcomes[0]): number =>
      check.kind === "foreign" ? Number.MAX_VALUE : issues.length;
    return context.adopt(
      outcomes.sort((a, b) => distance(a) - distance(b))[0]!,
    );
  }
  const rival = others.find(({ value }) => !equals(value, first.value));
  return rival === undefined ? first.value : context.addIssue(
    ValueError,
    `it is ambiguous: it could be ${first.check.expected}, or else ${rival.check.expected}`,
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

  function read(
    value: unknown,
    context: ParseContext,
    freeze: boolean,
  ): unknown {
    const candidates = candidatesFor(value);
    if (candidates.length === 1) {
      return candidates[0]!.read(value, context, freeze);
    }
    if (candidates.length === 0) return addIssues(value, context);
    // Each choice reads all that is inside the value. Unions in there must not
    // start afresh each time, or the work would double at every level.
    const known = isObject(value)
      ? context.outcomesOf(keys[+freeze]!)
      : undefined;
    if (known?.has(value)) return context.adopt(known.get(value)!);
    const first = context.issues.length, results = [];
    for (let at = 0; at < candidates.length; at++) {
      results.push(
        context.takeOutcome(
          first,
          candidates[at]!.read(value, context, freeze),
        ),
      );
    }
    const outcome = context.takeOutcome(
      first,
      choose(candidates, results, context),
    );
    known?.set(value, outcome);
    return context.adopt(outcome);
  }

  /** Blames the tag, if that is what all the classes go by. */
  function addIssues(value: unknown, context: ParseContext): unknown {
    const tags = isKeyed(value)
      ? choices().flatMap(({ tags }) =>
        tags.find((tag) => !fitsTag(tag, value)) ?? []
      )
      : [];
    const [tag] = tags;
    if (tag && tags.every(({ key }) => key === tag.key)) {
      const values = new Set(tags.flatMap(({ check }) => check.values));
      literal([...values]).read(valueOfTag(tag, value), context, false);
      context.prefixPath(tag.key, undefined, tag.isSecret);
      return INVALID;
    }
    const isOfType = choices().some(({ check }) =>
      check.values?.some((choice) =>
        choice !== null && typeof choice === typeof value
      )
    );
    return context.addMismatch(
      isOfType ? ValueError : TypeError,
      union.expected,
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
          equals(read(value, new ParseContext(), false), value)
        );
    let json = holder?.write ? holder.write(value, refuse) : value;
    const { toJSON } = Object(json);
    if (typeof toJSON === "function") json = toJSON.call(json);
    if (json === undefined || candidatesFor(json).length < 2) {
      return json;
    }
    // More than one choice would try it, so only reading it back can tell.
    const context = new ParseContext();
    read(json = JSON.parse(JSON.stringify(json)), context, false);
    return context.issues.some(({ isAmbiguous }) => isAmbiguous)
      ? refuse("it would be ambiguous when it is read back")
      : json;
  };

  const union: Check = {
    kind: "union",
    get expected(): string {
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
