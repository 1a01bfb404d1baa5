// `is.oneOf` with more than one check.

import { ValueError } from "../../errors.ts";
import { isObject } from "../../objects.ts";
import { equals } from "../../values/equals.ts";
import { jsonIn, RepeatedCells } from "../cells.ts";
import {
  alternativesOf,
  type CellType,
  type Check,
  type EncodeContext,
  WrapperCheck,
} from "../check.ts";
import { INVALID, ParseContext, type Parsed } from "../context.ts";
import type { Origin } from "../conversions.ts";
import type { Emitter } from "../emitter.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { type Attempt, choose, hasSucceeded } from "./attempts.ts";
import { LiteralCheck } from "./literal.ts";
import { RecordCheck } from "./record.ts";
import { Choices, isInstance, valueOfTag } from "./tags.ts";
import { emitChoice } from "./union_code.ts";

export class UnionCheck<Output> extends WrapperCheck<Output> {
  readonly children: readonly Check<Output>[];
  readonly needsEncoding = true;
  #knownChoices: Choices<Output> | undefined;

  constructor(children: readonly Check<Output>[]) {
    super();
    this.children = children;
  }

  /** Found on first use, since a lazy choice may not be defined before that. */
  get #choices(): Choices<Output> {
    this.#knownChoices ??= new Choices(alternativesOf(this));
    return this.#knownChoices;
  }

  override get isOptional(): boolean {
    return this.children.some(({ isOptional }) => isOptional);
  }

  matchesType(value: unknown): boolean {
    return this.#choices.candidatesFor(value).length > 0;
  }

  /** Another choice might find the value ambiguous. */
  isValidAsIs(): boolean {
    return false;
  }

  emitTest(): string {
    return "false";
  }

  parse(
    given: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed<Output> {
    const value = this.#choices.withPlainTags(given);
    const candidates = this.#choices.candidatesFor(value);
    if (candidates.length === 0) return this.#reject(value, context);
    const only = candidates.length === 1
      ? candidates[0]
      : context.origin && makerOf(value, candidates, context.origin);
    if (only) return only.parse(value, context, freeze);
    // Each choice parses all that is inside the value. Unions in there reuse their
    // outcomes, or the work would double at every level.
    const known = context.outcomesOf<Output>(this, freeze);
    let outcome = known.get(given);
    if (outcome === undefined) {
      const attempts = [];
      // Nested unions recurse through here, and `for … of` would take more stack.
      for (let at = 0; at < candidates.length; at++) {
        const check = candidates[at]!, outer = context.beginTrial();
        const result = check.parse(value, context, freeze);
        attempts.push({ check, outcome: context.endTrial(outer, result) });
      }
      outcome = choose(
        value,
        this.#eligible(value, attempts, context),
        context,
      );
      if (isObject(value)) known.set(given, outcome);
    }
    return context.applyOutcome(outcome);
  }

  override emitParse(
    variable: string,
    emitter: Emitter,
    freeze: boolean,
  ): string {
    const general = emitter.call(this, variable, freeze);
    let choices;
    try {
      choices = this.#choices;
    } catch {
      // A choice is not defined yet. `parse` reports that, if it is still so then.
      return general;
    }
    return emitChoice(choices, variable, emitter, freeze, general);
  }

  /**
   * A matching tag picks its class. Only if that fails may a choice without the tag
   * take the value, and not by dropping unknown keys, as almost anything would fit then.
   */
  #eligible(
    value: unknown,
    attempts: Attempt<Output>[],
    context: ParseContext,
  ): Attempt<Output>[] {
    const checks = this.#choices.namedBy(
      value,
      attempts.map(({ check }) => check),
    );
    const named = attempts.filter(({ check }) => checks.includes(check));
    if (named.length === 0) return attempts;
    if (named.some(hasSucceeded)) return named;
    const others = attempts.filter(hasSucceeded).filter(({ check: { base } }) =>
      !(base instanceof RecordCheck && context.ignoresUnknown(base.parser.info))
    );
    return others.length > 0 ? others : named;
  }

  /** Reports the tag, if that is what all the classes go by. */
  #reject(value: unknown, context: ParseContext): typeof INVALID {
    const tags = this.#choices.failedTags(value), [tag] = tags;
    if (tag && tags.every(({ key }) => key === tag.key)) {
      const anyTag = new LiteralCheck(
        tags.flatMap(({ check }) => [...check.values]),
      );
      // It may be valid for a class that looks for its tag under another name.
      if (anyTag.parse(valueOfTag(tag, value), context) === INVALID) {
        context.prefixPath(tag.key, undefined, tag.isSecret);
        return INVALID;
      }
    }
    const sharesType = alternativesOf(this)
      .some((check) =>
        check instanceof LiteralCheck && check.sharesType(value)
      );
    return context.addMismatch(
      sharesType ? ValueError : TypeError,
      this.expected,
      value,
      true,
    );
  }

  parseCell(
    cell: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed<Output> {
    const all = alternativesOf(this).filter((check) =>
      readsAny(check, "text", "scalar", "list", "json", "opaque")
    );
    const isText = typeof cell === "string";
    const acceptsText = all.some((check) => readsAny(check, "text", "opaque"));
    // JSON has its own types and tags. Where text is a choice, it stays text.
    const json = acceptsText ||
        context.isForm && all.some((check) => readsAny(check, "list"))
      ? undefined
      : jsonIn(cell);
    if (json && this.matchesType(json)) {
      return this.parse(json, context, freeze);
    }
    let candidates = all;
    if (cell instanceof RepeatedCells) {
      candidates = all.filter((check) => readsAny(check, "list"));
    } else if (isText && acceptsText) {
      candidates = all.filter((check) => !readsAny(check, "json"));
    } else if (!isText && all.length > 1 && !this.#mayConvert(cell)) {
      candidates = [];
    }
    if (candidates.length === 0) return this.parse(cell, context, freeze);
    const attempts = candidates.map((check) => {
      const outer = context.beginTrial();
      const result = check.parseCell(cell, context, freeze);
      return { check, outcome: context.endTrial(outer, result) };
    });
    return context.applyOutcome(choose(cell, attempts, context));
  }

  /** Whether a cell that is not text may need converting, since no choice takes it as it is. */
  #mayConvert(cell: unknown): boolean {
    const candidates = this.#choices.candidatesFor(cell);
    if (Array.isArray(cell)) return candidates.length === 1;
    return candidates.length === 0 && /number|bigint/.test(typeof cell);
  }

  encode(value: unknown, context: EncodeContext): unknown {
    const encoded = this.#encodeByChoice(value, context);
    // Masked output is not meant to be parsed back.
    if (context.masksSecrets) return encoded;
    const { toJSON } = Object(encoded);
    const json = typeof toJSON === "function" ? toJSON.call(encoded) : encoded;
    const candidates = this.#choices.candidatesFor(json);
    if (json === undefined || candidates.length < 2) return json;
    // More than one choice would try it, so only parsing it back can tell.
    const trial = new ParseContext(), copy = JSON.parse(JSON.stringify(json));
    const back = this.parse(copy, trial, false);
    const isTakenByTag = this.#choices.namedBy(copy, candidates)
      .some((check) => isInstance(check, back) && !isInstance(check, value));
    if (isTakenByTag || trial.issues.some(({ isAmbiguous }) => isAmbiguous)) {
      context.fail("it would be ambiguous when it is read back");
    }
    return copy;
  }

  /** Encodes a stored value as the choice that it came from does. */
  #encodeByChoice(value: unknown, context: EncodeContext): unknown {
    const candidates = this.#choices.candidatesFor(value);
    const obvious = candidates.length === 1
      ? candidates[0]
      : candidates.find((check) => check.isValidAsIs(value));
    if (obvious) return obvious.encode(value, context);
    const errors = [];
    for (const check of candidates) {
      const trial = new ParseContext();
      trial.encodingStep = "choice";
      if (!equals(check.parse(value, trial, false), value)) continue;
      // Only encoding shows whether a value is a Zod codec's.
      try {
        return check.encode(value, context);
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
    return value;
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return { anyOf: this.children.map((check) => check.jsonSchema(builder)) };
  }
}

/** The choice that has converted a record's value, if one has. */
function makerOf<Output>(
  value: unknown,
  candidates: readonly Check<Output>[],
  origin: Origin,
): Check<Output> | undefined {
  return candidates.find((check) => origin(check, value));
}

function readsAny({ cellTypes }: Check, ...types: CellType[]): boolean {
  return cellTypes.some((type) => types.includes(type));
}
