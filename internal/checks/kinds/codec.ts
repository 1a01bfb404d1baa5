// `is.codec`: a value that is stored in one form, and is another in JSON and rows.

import { ValueError } from "../../errors.ts";
import { MASK } from "../../values/forms.ts";
import type { CellType } from "../cells/cells.ts";
import { Check, either, type EncodeContext } from "../check.ts";
import {
  encodingTrial,
  INVALID,
  type Outcome,
  type ParseContext,
  type Parsed,
  type Target,
} from "../context.ts";
import type { Emitter } from "../emitter.ts";
import { isZodCodec } from "../foreign/foreign.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { enterEncoding, leaveEncoding } from "../memo.ts";
import { holdsSecret } from "../secrets/in_checks.ts";
import { recordsWithSecrets } from "../secrets/in_values.ts";
import { someOutsideRecords } from "../walk.ts";
import { LazyCheck } from "./lazy.ts";

export interface CodecFunctions<Encoded, Decoded> {
  decode(value: Encoded): unknown;
  encode(value: Decoded): unknown;
}

const TRIAL_ENCODING: EncodeContext = {
  masksSecrets: false,
  isSecret: false,
  toJson: (record) => record,
  fail(reason) {
    throw new ValueError(reason);
  },
};

export class CodecCheck<Encoded, Decoded> extends Check<Decoded> {
  readonly needsEncoding = true;
  override readonly callsUserCode = true;
  readonly #encoded: Check<Encoded>;
  readonly #decoded: Check<Decoded>;
  readonly #functions: CodecFunctions<Encoded, Decoded>;
  /** If it may hold itself, both sides would parse each level of the data again. */
  readonly #recurs = someOutsideRecords(this, (x) => x instanceof LazyCheck);

  constructor(
    encoded: Check<Encoded>,
    decoded: Check<Decoded>,
    functions: CodecFunctions<Encoded, Decoded>,
  ) {
    super([encoded, decoded]);
    this.#encoded = encoded;
    this.#decoded = decoded;
    this.#functions = functions;
  }

  get expected(): string {
    return either([this.#encoded.expected, this.#decoded.expected]);
  }

  get cellTypes(): readonly CellType[] {
    return this.#encoded.cellTypes;
  }

  matchesType(value: unknown): boolean {
    return this.#encoded.matchesType(value) || this.#decoded.matchesType(value);
  }

  override isValidAsIs(value: unknown): boolean {
    return this.#decoded.isValidAsIs(value) &&
      !this.#encoded.matchesType(value);
  }

  override emitTest(x: string, emitter: Emitter): string {
    const isDecoded = this.#decoded.emitTest(x, emitter);
    const encoded = emitter.constant(this.#encoded);
    return `${isDecoded} && !${encoded}.matchesType(${x})`;
  }

  parse(
    value: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Decoded> {
    if (this.#skipsDecoding(context) || !this.#encoded.matchesType(value)) {
      return this.#decoded.matchesType(value)
        ? this.#decoded.parse(value, context, target)
        : context.addMismatch(TypeError, this, value, true);
    }
    if (this.#encoded.isValidAsIs(value)) {
      return this.#decode(value as Encoded, context, target);
    }
    const known = this.#recurs && context.recall<Decoded>(this, value, target);
    if (known && "value" in known) return context.applyOutcome(known);
    const outer = context.beginTrial();
    const encoded = this.#encoded.parse(value, context, "mutable");
    const asEncoded = context.endTrial(outer, encoded);
    const output = this.#parseEither(value, asEncoded, context, target);
    return known ? context.remember(known, output) : output;
  }

  /** While a union looks for its choice, a Zod codec accepts any value as its output. */
  #skipsDecoding({ encodingStep }: ParseContext): boolean {
    return encodingStep === "result" ||
      encodingStep === "choice" &&
        someOutsideRecords(this.#encoded, isZodCodec);
  }

  override parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Decoded> {
    if (context.encodingStep === "result") {
      return this.parse(cell, context, target);
    }
    const outer = context.beginTrial();
    const encoded = this.#encoded.parseCell(cell, context, "mutable");
    const asEncoded = context.endTrial(outer, encoded);
    return this.#parseEither(cell, asEncoded, context, target);
  }

  /** Goes on from the trial of a value as an encoded one. If both forms fail, its issues say more. */
  #parseEither(
    value: unknown,
    asEncoded: Outcome<Encoded>,
    context: ParseContext,
    target: Target,
  ): Parsed<Decoded> {
    if (asEncoded.value !== INVALID) {
      context.looseReadings += asEncoded.looseReadings;
      return this.#decode(asEncoded.value, context, target);
    }
    if (this.#decoded.matchesType(value)) {
      const before = context.issues.length;
      const decoded = this.#decoded.parse(value, context, target);
      // Where both sides take text, any text could otherwise pass as decoded.
      const isInDoubt = typeof value === "string" && !context.encodingStep;
      if (decoded !== INVALID && (!isInDoubt || this.#canEncode(decoded))) {
        return decoded;
      }
      context.dropIssues(before);
    }
    context.applyOutcome(asEncoded);
    return INVALID;
  }

  #canEncode(value: Decoded): boolean {
    try {
      this.encode(value, TRIAL_ENCODING);
      return true;
    } catch {
      return false;
    }
  }

  #decode(
    encoded: Encoded,
    context: ParseContext,
    target: Target,
  ): Parsed<Decoded> {
    let converted;
    try {
      converted = this.#functions.decode(encoded);
    } catch (error) {
      return context.addThrown(error, { input: encoded, isDecoder: true });
    }
    const decoded = this.#decoded.parse(converted, context, target);
    if (decoded === INVALID || !this.#encoded.matchesType(decoded)) {
      return decoded;
    }
    const outer = context.beginTrial();
    const isStable = this.#isStable(decoded, context);
    context.endTrial(outer, INVALID);
    if (isStable) return decoded;
    return context.addIssue(
      ValueError,
      "its codec's encoded check accepts the decoded value too, so it would be decoded twice",
    );
  }

  /** Whether a decoded value, as input, is either not decoded again or stays equal. */
  #isStable(decoded: Decoded, context: ParseContext): boolean {
    let again = this.#encoded.parse(decoded, context, "mutable") as unknown;
    if (again === INVALID) return true;
    try {
      again = this.#functions.decode(again as Encoded);
    } catch {
      return false;
    }
    again = this.#decoded.parse(again, context, "mutable");
    return context.areEqual(again, decoded);
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    if (!this.#decoded.matchesType(value)) return value;
    enterEncoding();
    try {
      // `encode` could write a record's secret in any form.
      if (context.masksSecrets && this.#hasSecret(value)) return MASK;
      return this.#encoded.encode(
        this.#toEncoded(value as Decoded, context),
        context,
      );
    } finally {
      leaveEncoding();
    }
  }

  #hasSecret(value: unknown): boolean {
    return holdsSecret(this.#decoded) || recordsWithSecrets(value).length > 0;
  }

  /** The result of the user's `encode`, as the encoded check stores it. */
  #toEncoded(value: Decoded, context: EncodeContext): Encoded {
    let converted: unknown;
    try {
      converted = this.#functions.encode(value);
    } catch (error) {
      context.fail("its codec's encode threw", error);
    }
    const check = this.#encoded;
    const encoded = check.parse(converted, encodingTrial("result"), "mutable");
    if (encoded !== INVALID) return encoded;
    const expected = context.isSecret || check.cellTypes.includes("opaque")
      ? "a value that its encoded check accepts"
      : check.expected;
    context.fail(`its codec's encode did not return ${expected}`);
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return this.#encoded.jsonSchema(builder);
  }

  override jsonForm(): "other" {
    return "other";
  }

  override describe(): string {
    return `${this.#decoded.describe()}, encoded as ${this.#encoded.describe()}`;
  }
}
