// `is.where`: a check that is narrowed by limits, or by a function. It converts nothing.

import { ValueError } from "../../errors.ts";
import {
  isDate,
  isMap,
  isNumeric,
  isPlain,
  isSet,
  tagOf,
} from "../../objects.ts";
import { assertOptions } from "../../options.ts";
import { argumentError, brief } from "../../values/repr.ts";
import type { Check } from "../check.ts";
import {
  INVALID,
  type ParseContext,
  type Parsed,
  type Target,
} from "../context.ts";
import type { Emitter, Lines } from "../emitter.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { someOutsideRecords } from "../walk.ts";
import { CodecCheck } from "./codec.ts";
import { DerivedCheck } from "./wrapper.ts";

const ACTION = "use is.where";

/** One limit, as parsing, generated code and the JSON Schema each need it. */
interface Limit {
  /** It completes "expected …". */
  readonly expected: string;
  holds(value: unknown): boolean;
  /** The code of `holds`. */
  emit(x: string, emitter: Emitter): string;
  /** What a message says that it received, if not the value. */
  readonly measure?: (value: unknown) => unknown;
  /** Adds itself to a JSON Schema, if it can say exactly the same there. */
  addTo(schema: JsonSchema, hasRepeats: boolean): void;
}

type Test = (value: unknown) => unknown;

export class WhereCheck<Output> extends DerivedCheck<Output> {
  override readonly callsUserCode: boolean;
  override readonly isFullyTested: boolean;
  readonly #limits: readonly Limit[];
  readonly #test: Test | undefined;

  /** Throws unless `rule` is a function or an object of valid limits. */
  static of<Output>(inner: Check<Output>, rule: unknown): Check<Output> {
    return typeof rule === "function"
      ? new WhereCheck(inner, [], rule as Test)
      : new WhereCheck(inner, limitsOf(rule));
  }

  constructor(inner: Check<Output>, limits: readonly Limit[], test?: Test) {
    super(inner);
    this.#limits = limits;
    this.#test = test;
    this.callsUserCode = test !== undefined || inner.callsUserCode;
    this.isFullyTested = test === undefined && inner.isFullyTested;
  }

  override get expected(): string {
    return this.#withLimits(this.inner.expected);
  }

  override describe(): string {
    return this.#withLimits(this.inner.describe());
  }

  #withLimits(text: string): string {
    const limits = this.#limits.map(({ expected }) => expected).join(", ");
    return limits ? `${text} (${limits})` : text;
  }

  /** Inside a union, each choice of a narrowed union is a narrowed choice. */
  override alternatives(): Check<Output>[] {
    return this.inner.alternatives().map((check) =>
      check === this.inner
        ? this
        : new WhereCheck(check, this.#limits, this.#test)
    );
  }

  override isValidAsIs(value: unknown): boolean {
    return this.#test === undefined && this.inner.isValidAsIs(value) &&
      this.#limits.every((limit) => limit.holds(value));
  }

  override emitTest(x: string, emitter: Emitter): string {
    const holds = this.#emitHolds(x, emitter);
    return `${this.inner.emitTest(x, emitter)} && ${holds}`;
  }

  #emitHolds(x: string, emitter: Emitter): string {
    const tests = this.#limits.map((limit) => limit.emit(x, emitter));
    return [`${this.#test === undefined}`, ...tests].join(" && ");
  }

  parse(value: unknown, context: ParseContext, target: Target): Parsed<Output> {
    return this.narrow(this.inner.parse(value, context, target), context);
  }

  override emitParse(x: string, emitter: Emitter, target: Target): Lines {
    const holds = this.#emitHolds(x, emitter), self = emitter.constant(this);
    return [
      ...emitter.parse(this.inner, x, target),
      `if (!(${holds})) ${x} = ${self}.narrow(${x}, $context);`,
    ];
  }

  override parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output> {
    return this.narrow(this.inner.parseCell(cell, context, target), context);
  }

  /** The inner check's output, if it is within the limits and passes the function. */
  narrow(output: Parsed<Output>, context: ParseContext): Parsed<Output> {
    if (output === INVALID) return output;
    const broken = this.#limits.find((limit) => !limit.holds(output));
    if (broken) {
      return context.addMismatch(
        ValueError,
        broken.expected,
        broken.measure?.(output) ?? output,
      );
    }
    const test = this.#test;
    try {
      const verdict = test ? test(output) : true;
      if (verdict === true) return output;
      // A codec may have taken a secret out of its record.
      const isCodec = (part: Check): boolean => part instanceof CodecCheck;
      const isParsed = !someOutsideRecords(this, isCodec);
      context.noteHolder(output);
      return context.addVerdict(verdict, { input: output, isParsed });
    } catch (error) {
      return context.addThrown(error, { input: output });
    }
  }

  override jsonSchema(builder: SchemaBuilder): JsonSchema {
    const schema = this.inner.jsonSchema(builder);
    const form = this.base.jsonForm(builder.side);
    if (form === "other") return schema;
    for (const limit of this.#limits) {
      limit.addTo(schema, form === "with repeats");
    }
    return schema;
  }
}

/** The limits in the order in which they are tested: a pattern only sees text of a valid length. */
function limitsOf(given: unknown): Limit[] {
  assertOptions(ACTION, given, {
    min: "any",
    max: "any",
    minLength: "any",
    maxLength: "any",
    pattern: "any",
  });
  const { min, max, minLength, maxLength, pattern } = Object(given);
  const limits = [];
  if (min !== undefined) limits.push(rangeLimit("min", min));
  if (max !== undefined) limits.push(rangeLimit("max", max));
  if (minLength !== undefined) limits.push(lengthLimit("min", minLength));
  if (maxLength !== undefined) limits.push(lengthLimit("max", maxLength));
  if (pattern !== undefined) limits.push(patternLimit(pattern));
  if (min > max || minLength > maxLength) {
    throw argumentError(
      ACTION,
      "a minimum that is not above the maximum",
      given,
    );
  }
  return limits;
}

const BOUNDS = {
  min: { words: "at least", operator: ">=", tighter: Math.max },
  max: { words: "at most", operator: "<=", tighter: Math.min },
};

type Bound = keyof typeof BOUNDS;

function isWithin(
  size: number | bigint,
  bound: Bound,
  limit: number | bigint,
): boolean {
  return bound === "min" ? size >= limit : size <= limit;
}

/** The schema may have the keyword already, from the inner check. */
function tighten(
  schema: JsonSchema,
  keyword: string,
  bound: Bound,
  limit: number,
): void {
  schema[keyword] = BOUNDS[bound].tighter(
    limit,
    Number(schema[keyword] ?? limit),
  );
}

// These give NaN, which is within no limit, for a value of another type.

function numberOf(value: unknown): number | bigint {
  return isNumeric(value) ? value : NaN;
}

function timeOf(value: unknown): number {
  return isDate(value) ? value.getTime() : NaN;
}

function lengthOf(value: unknown): number {
  if (Array.isArray(value)) return value.length;
  if (typeof value === "string") return countCodePoints(value);
  if (isSet(value) || isMap(value)) return value.size;
  return isPlain(value) ? Object.keys(value).length : NaN;
}

function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; count++) {
    at += text.codePointAt(at)! > 0xffff ? 2 : 1;
  }
  return count;
}

function rangeLimit(bound: Bound, given: unknown): Limit {
  const sizeOf = isDate(given) ? timeOf : numberOf, limit = sizeOf(given);
  if (Number.isNaN(limit)) {
    throw argumentError(
      ACTION,
      `${bound} to be a number, a bigint or a Date`,
      given,
    );
  }
  const { words, operator } = BOUNDS[bound];
  return {
    expected: `${words} ${brief(given)}`,
    holds: (value) => isWithin(sizeOf(value), bound, limit),
    emit(x, emitter) {
      const size = `${emitter.constant(sizeOf)}(${x})`;
      return `${size} ${operator} ${emitter.constant(limit)}`;
    },
    addTo(schema) {
      const isNumber = schema.type === "number" || schema.type === "integer";
      if (isNumber && Number.isFinite(given)) {
        tighten(schema, `${bound}imum`, bound, Number(limit));
      }
    },
  };
}

/** How the keyword for a length ends, by the schema's type. */
const LENGTH_KEYWORDS = new Map([["string", "Length"], ["array", "Items"], [
  "object",
  "Properties",
]]);

function lengthLimit(bound: Bound, limit: number): Limit {
  if (!Number.isSafeInteger(limit) || limit < 0) {
    throw argumentError(
      ACTION,
      `${bound}Length to be a non-negative integer`,
      limit,
    );
  }
  const { words, operator } = BOUNDS[bound];
  // A code point is one or two units of `length`, so most text needs no counting.
  const sureLength = bound === "min" ? 2 * limit - 1 : limit;
  return {
    expected: `a length of ${words} ${limit}`,
    holds: (value) => isWithin(lengthOf(value), bound, limit),
    emit(x, emitter) {
      const [count, exact, sure] = [lengthOf, limit, sureLength].map((value) =>
        emitter.constant(value)
      );
      const isSure =
        `typeof ${x} === "string" && ${x}.length ${operator} ${sure}`;
      return `(${isSure} || ${count}(${x}) ${operator} ${exact})`;
    },
    measure: (value) => Number.isNaN(lengthOf(value)) ? value : lengthOf(value),
    addTo(schema, hasRepeats) {
      const keyword = LENGTH_KEYWORDS.get(String(schema.type));
      const isExact = !hasRepeats || bound === "min" && limit <= 1;
      if (keyword && isExact) tighten(schema, bound + keyword, bound, limit);
    },
  };
}

function patternLimit(given: RegExp): Limit {
  if (tagOf(given) !== "RegExp") {
    throw argumentError(ACTION, "pattern to be a RegExp", given);
  }
  // Without these flags, `test` has no state and searches all of the text.
  const regExp = new RegExp(given.source, given.flags.replace(/[dgy]/g, ""));
  return {
    expected: `text that matches ${regExp}`,
    holds: (value) => typeof value === "string" && regExp.test(value),
    emit: (x, emitter) =>
      `typeof ${x} === "string" && ${emitter.constant(regExp)}.test(${x})`,
    addTo(schema) {
      if (schema.type !== "string" || !fitsJsonSchema(regExp)) return;
      const pattern = regExp.source;
      if (schema.pattern === undefined) schema.pattern = pattern;
      else schema.allOf = [schema.allOf ?? [], { pattern }].flat();
    },
  };
}

/** A pattern in a JSON Schema has the flag `u`, and no other. */
function fitsJsonSchema({ source, flags }: RegExp): boolean {
  try {
    return new RegExp(source, "u").flags.includes(flags);
  } catch {
    return false;
  }
}
