// Which choices of a union are worth trying for a value. A class is ruled out by
// its tags: its fields with one literal value, or with values that a rival's lacks.

import { isKeyed, isLiteralObject, isObject } from "../../objects.ts";
import type { Check } from "../check.ts";
import type { FieldInfo } from "../field_info.ts";
import { LiteralCheck } from "../kinds/literal.ts";
import { RecordCheck } from "../kinds/record.ts";

export type Tag = FieldInfo & { readonly check: LiteralCheck };

interface Choice<Output> {
  readonly check: Check<Output>;
  readonly tags: readonly Tag[];
}

/** The choices for each value of the one tag that tells all classes apart. */
interface TagIndex<Output> {
  readonly key: string;
  readonly checks: ReadonlyMap<unknown, Check<Output>[]>;
  /** Whether an object never has more than one candidate, with or without its tag. */
  readonly isDecisive: boolean;
}

export class Choices<Output> {
  readonly #choices: readonly Choice<Output>[];
  readonly index: TagIndex<Output> | undefined;
  /** The names and aliases of all tags. */
  readonly #tagKeys: readonly string[];
  /** The candidates of the records seen so far, unless a class redefines `instanceof`. */
  readonly #byPrototype: WeakMap<object, Check<Output>[]> | undefined;

  constructor(checks: readonly Check<Output>[]) {
    const literals = checks.flatMap(literalFieldsOf);
    const isTag = ({ key, check: { values } }: Tag): boolean =>
      values.size === 1 ||
      literals.some((rival) =>
        rival.key === key &&
        ![...rival.check.values].some((value) => values.has(value))
      );
    this.#choices = checks.map((check) => ({
      check,
      tags: literalFieldsOf(check).filter(isTag),
    }));
    this.index = indexOf(this.#choices);
    const tags = this.#choices.flatMap(({ tags }) => tags);
    this.#tagKeys = [...new Set(tags.flatMap(({ key, name }) => [key, name]))];
    if (!checks.some(redefinesInstanceof)) this.#byPrototype = new WeakMap();
  }

  /** The checks, each with whether it has tags. */
  get all(): readonly Choice<Output>[] {
    return this.#choices;
  }

  /** Tags are read more than once, so one that is a getter is read into a copy. */
  withPlainTags(value: unknown): unknown {
    if (!isLiteralObject(value)) return value;
    const hasGetter = this.#tagKeys.some((key) =>
      Object.getOwnPropertyDescriptor(value, key)?.get
    );
    return hasGetter ? { ...value } : value;
  }

  candidatesFor(value: unknown): readonly Check<Output>[] {
    const { index } = this;
    if (index && isLiteralObject(value) && Object.hasOwn(value, index.key)) {
      const tagged = index.checks.get(value[index.key]);
      if (tagged) return tagged;
    }
    const known = isObject(value) &&
      this.#byPrototype?.get(Object.getPrototypeOf(value));
    if (known) return known;
    const candidates = [];
    for (const { check, tags } of this.#choices) {
      if (!check.matchesType(value)) continue;
      if (isInstance(check, value)) return this.#nearestClassOf(value, check);
      if (tags.every((tag) => fitsTag(tag, value))) candidates.push(check);
    }
    return candidates;
  }

  /** Of the classes that a record is an instance of, the choices for the most derived. */
  #nearestClassOf(record: unknown, first: Check<Output>): Check<Output>[] {
    let nearest = first;
    for (const { check } of this.#choices) {
      const isNearer = isInstance(check, record) &&
        isInstance(nearest, prototypeOf(check));
      if (isNearer) nearest = check;
    }
    const checks = this.#choices.map(({ check }) => check)
      .filter(({ base }) => base === nearest.base);
    this.#byPrototype?.set(Object.getPrototypeOf(record), checks);
    return checks;
  }

  /** The candidates whose tag the value gives. They come before the other candidates. */
  namedBy(value: unknown, candidates: readonly Check[]): Check[] {
    return this.#choices.filter(({ check, tags }) =>
      candidates.includes(check) &&
      tags.some((tag) => valueOfTag(tag, value) !== undefined)
    ).map(({ check }) => check);
  }

  /** For each class that a value does not fit, the first tag that rules it out. */
  failedTags(value: unknown): Tag[] {
    if (!isKeyed(value)) return [];
    return this.#choices.flatMap(({ tags }) =>
      tags.find((tag) => !fitsTag(tag, value)) ?? []
    );
  }
}

function prototypeOf({ base }: Check): unknown {
  return base instanceof RecordCheck ? base.Class.prototype : undefined;
}

function redefinesInstanceof({ base }: Check): boolean {
  return base instanceof RecordCheck &&
    base.Class[Symbol.hasInstance] !== Object[Symbol.hasInstance];
}

export function isInstance({ base }: Check, value: unknown): boolean {
  return base instanceof RecordCheck && base.isValidAsIs(value);
}

function literalFieldsOf({ base }: Check): Tag[] {
  if (!(base instanceof RecordCheck)) return [];
  return base.fields.flatMap((field) => {
    const check = field.check.base;
    return check instanceof LiteralCheck ? { ...field, check } : [];
  });
}

/** The value that some data has for a tag, under its alias or its name. */
export function valueOfTag({ key, name }: Tag, value: unknown): unknown {
  const data = Object(value), own = Object.hasOwn(data, key) ? key : name;
  return Object.hasOwn(data, own) ? data[own] : undefined;
}

function fitsTag(tag: Tag, data: unknown): boolean {
  const value = valueOfTag(tag, data);
  return value === undefined ? tag.hasDefault : tag.check.isValidAsIs(value);
}

function indexOf<Output>(
  choices: readonly Choice<Output>[],
): TagIndex<Output> | undefined {
  const rivals = choices.filter(({ check }) => check.matchesType({}));
  const key = rivals[0]?.tags[0]?.key;
  if (key === undefined) return undefined;
  const checks = new Map<unknown, Check<Output>[]>();
  for (const { check, tags: [tag, ...others] } of rivals) {
    if (tag?.key !== key || others.length > 0) return undefined;
    for (const value of tag.check.values) {
      checks.set(value, [...checks.get(value) ?? [], check]);
    }
  }
  const defaulted = rivals.filter(({ tags }) => tags[0]?.hasDefault);
  const isDecisive = defaulted.length < 2 &&
    [...checks.values()].every(({ length }) => length === 1);
  return { key, checks, isDecisive };
}
