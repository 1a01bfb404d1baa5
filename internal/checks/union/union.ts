// `is.oneOf` with more than one check. It has no quick test, since a value that one
// choice takes as it is may be ambiguous.

import { ValueError } from "../../errors.ts";
import { isNumeric } from "../../objects.ts";
import { callToJson } from "../../values/json.ts";
import { type CellType, jsonIn, RepeatedCells } from "../cells/cells.ts";
import type { Check, EncodeContext } from "../check.ts";
import {
  INVALID,
  type ParseContext,
  type Parsed,
  type Target,
} from "../context.ts";
import type { Emitter, Lines } from "../emitter.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { LiteralCheck } from "../kinds/literal.ts";
import { RecordCheck } from "../kinds/record.ts";
import { WrapperCheck } from "../kinds/wrapper.ts";
import { enterEncoding, leaveEncoding } from "../memo.ts";
import { type Attempt, choose, hasSucceeded } from "./attempts.ts";
import { Choices, valueOfTag } from "./choices.ts";
import { emitChoice } from "./codegen.ts";
import {
  choicesThatStore,
  encodeByFirst,
  requireUnambiguous,
} from "./encoding.ts";

export class UnionCheck<Output> extends WrapperCheck<Output> {
  readonly needsEncoding = true;
  override readonly isOptional: boolean;
  #knownChoices: Choices<Output> | undefined;

  constructor(children: readonly Check<Output>[]) {
    super(children);
    this.isOptional = children.some(({ isOptional }) => isOptional);
  }

  /** Found on first use, since a lazy choice may not be defined before that. */
  get #choices(): Choices<Output> {
    this.#knownChoices ??= new Choices(this.alternatives());
    return this.#knownChoices;
  }

  matchesType(value: unknown): boolean {
    return this.#choices.candidatesFor(value).length > 0;
  }

  /** A union stands in for its lazy choices, so it keeps trials from repeating as they do. */
  parse(given: unknown, context: ParseContext, target: Target): Parsed<Output> {
    const recalled = context.recall<Output>(this, given, target);
    if (recalled && "value" in recalled) return context.applyOutcome(recalled);
    const value = this.#choices.withPlainTags(given);
    const candidates = this.#candidatesFor(value, context);
    let output;
    if (candidates.length === 1) {
      output = candidates[0]!.parse(value, context, target);
    } else {
      const attempts = [];
      // Nested unions recurse through here, and `for … of` would take more stack.
      for (let at = 0; at < candidates.length; at++) {
        const check = candidates[at]!, outer = context.beginTrial();
        output = check.parse(value, context, target);
        attempts.push({ check, outcome: context.endTrial(outer, output) });
      }
      output = this.#decide(value, attempts, context);
    }
    return recalled ? context.remember(recalled, output) : output;
  }

  /** If a choice has converted a record's value, it is the only candidate. */
  #candidatesFor(
    value: unknown,
    { origin }: ParseContext,
  ): readonly Check<Output>[] {
    const candidates = this.#choices.candidatesFor(value);
    const maker = origin && candidates.find(({ base }) => origin(base, value));
    return maker ? [maker] : candidates;
  }

  #decide(
    value: unknown,
    attempts: Attempt<Output>[],
    context: ParseContext,
  ): Parsed<Output> {
    if (attempts.length === 0) return this.#reject(value, context);
    const eligible = this.#eligible(value, attempts, context);
    return context.applyOutcome(choose(value, eligible, context));
  }

  override emitParse(x: string, emitter: Emitter, target: Target): Lines {
    const general = emitter.call(this, x, target);
    let choices;
    try {
      choices = this.#choices;
    } catch {
      // A choice is not defined yet. `parse` reports that, if it is still so then.
      return [general];
    }
    return [
      `if ($context.trials > 0) ${general}`,
      "else {",
      emitChoice(choices, x, emitter, target, general),
      "}",
    ];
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
        const isSecret = tags.some(({ isSecret }) => isSecret);
        context.prefixPath(tag.key, undefined, {
          isSecret,
          holdsSecret: false,
        });
        return INVALID;
      }
    }
    const sharesType = this.alternatives()
      .some(({ base }) =>
        base instanceof LiteralCheck && base.sharesType(value)
      );
    return context.addMismatch(
      sharesType ? ValueError : TypeError,
      this,
      value,
      true,
    );
  }

  override parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output> {
    const all = this.alternatives().filter((check) =>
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
      return this.parse(json, context, target);
    }
    let candidates = all;
    if (cell instanceof RepeatedCells) {
      candidates = all.filter((check) => readsAny(check, "list"));
    } else if (isText && acceptsText) {
      candidates = all.filter((check) => !readsAny(check, "json"));
    } else if (!isText && all.length > 1 && !this.#needsCellParsing(cell)) {
      candidates = [];
    }
    if (candidates.length === 0) return this.parse(cell, context, target);
    const attempts = candidates.map((check) => {
      const outer = context.beginTrial();
      const result = check.parseCell(cell, context, target);
      return { check, outcome: context.endTrial(outer, result) };
    });
    // Making a list of one item is the last resort.
    const isOneItem = isText &&
      (context.isForm || !Array.isArray(jsonIn(cell)));
    const isLastResort = (check: Check): boolean =>
      isOneItem && readsAny(check, "list");
    return context.applyOutcome(choose(cell, attempts, context, isLastResort));
  }

  /** Whether a cell that is not text, such as SQL's 1 for `true`, must go to `parseCell`. */
  #needsCellParsing(cell: unknown): boolean {
    const candidates = this.#choices.candidatesFor(cell);
    if (Array.isArray(cell)) return candidates.length === 1;
    return candidates.length === 0 && isNumeric(cell);
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    enterEncoding();
    try {
      const choices = choicesThatStore(this.#choices, value);
      const encoded = choices.length === 1
        ? choices[0]!.encode(value, context)
        : encodeByFirst(this, choices, value, context);
      // Masked output is not meant to be parsed back.
      if (context.masksSecrets) return encoded;
      const json = callToJson(encoded, "");
      return requireUnambiguous(this, this.#choices, json, value, context);
    } finally {
      leaveEncoding();
    }
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return { anyOf: this.children.map((check) => check.jsonSchema(builder)) };
  }
}

function readsAny({ cellTypes }: Check, ...types: CellType[]): boolean {
  return cellTypes.some((type) => types.includes(type));
}
