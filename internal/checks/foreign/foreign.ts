// Another library's Standard Schema as a check.

import { ValueError } from "../../errors.ts";
import { isObject, tagOf } from "../../objects.ts";
import { equals } from "../../values/equals.ts";
import { unwrapVueProxy } from "../../vue.ts";
import { type CellType, isBlank } from "../cells/cells.ts";
import { Check, type EncodeContext } from "../check.ts";
import { INVALID, ParseContext, type Parsed } from "../context.ts";
import { isCopy } from "../conversions.ts";
import type { JsonSchema, SchemaBuilder, Side } from "../json_schema.ts";
import { maskedIfUnpacked } from "../secrets/in_values.ts";
import { clone, isNewData } from "../snapshot.ts";
import type { Described, StandardSchema } from "../types.ts";
import { embedSchema } from "./embed_schema.ts";
import { valibotOnlyTidies } from "./valibot.ts";
import {
  coercesUndefinedToText,
  type Effect,
  isZodSchema,
  zodEffectOf,
  type ZodEncoder,
  zodEncoderOf,
} from "./zod.ts";

type Standard = StandardSchema["~standard"] & Partial<Described["~standard"]>;

export class ForeignCheck extends Check {
  readonly expected: string;
  readonly cellTypes: CellType[] = ["opaque"];
  override readonly callsUserCode = true;
  readonly #schema: StandardSchema;
  readonly #standard: Standard;
  #knownEncoder: ZodEncoder | null | undefined;
  #knownEffect: Effect | undefined;

  constructor(schema: StandardSchema) {
    super();
    const standard = schema["~standard"];
    this.#schema = schema;
    this.#standard = standard;
    this.expected = `checked by ${standard.vendor}`;
  }

  /** Decided once, and on first use, since the schema may have lazy parts. */
  get #encoder(): ZodEncoder | null {
    if (this.#knownEncoder === undefined) {
      this.#knownEncoder = zodEncoderOf(this.#schema);
    }
    return this.#knownEncoder;
  }

  /** Decided as `#encoder` is. */
  get #effect(): Effect {
    this.#knownEffect ??= effectOf(this.#schema);
    return this.#knownEffect;
  }

  /** Whether its output may be other than a copy of its input. */
  get mayConvert(): boolean {
    return this.#effect !== "tests";
  }

  get needsEncoding(): boolean {
    return this.#encoder !== null;
  }

  matchesType(): boolean {
    return true;
  }

  /** Nested schemas may recurse through here, so it calls the library itself. */
  parse(value: unknown, context: ParseContext): Parsed {
    const note = context.origin?.(this, value);
    if (note) return this.#keep(value, context, note.snapshot);
    if (context.encodingStep) {
      if (this.#encoder) return value;
      if (context.encodingStep === "result") {
        return this.#testResult(value, context);
      }
    }
    const outer = context.enterLibrary();
    try {
      const output = takeResult(this.#standard.validate(value), value, context);
      return output === value ? output : this.#note(value, output, context);
    } catch (error) {
      return context.addThrown(error, { input: value });
    } finally {
      context.leaveLibrary(outer);
    }
  }

  /** Notes an output that is a conversion, and returns the value to store. */
  #note(input: unknown, output: Parsed, context: ParseContext): Parsed {
    if (output === INVALID || !this.mayConvert) return output;
    if (typeof output === "object" && isCopy(input, output)) return output;
    if (isObject(output) && this.#effect === "tidies") {
      // Without a note, a copy parses the value again. That would fail for an invalid
      // default, such as an empty File, so that gets one although it is no plain data.
      const isNoted = isNewData(output, input) ||
        input === undefined && !isCopy(output, this.#parseApart(output));
      if (isNoted) context.noteConversion(this, output, clone(output));
      return output;
    }
    if (input === undefined && this.#isUndefinedAsText(output)) {
      return context.addIssue(TypeError, "it is missing");
    }
    // If in doubt, a valid value that could be an output is not converted again.
    const isInDoubt = context.origin &&
      context.origin(this, input) === undefined;
    if (isInDoubt && tagOf(output) === tagOf(input)) {
      return this.#keep(input, context);
    }
    context.noteConversion(this, output);
    return output;
  }

  /** Takes over an output from another record. Two records do not share an array. */
  #keep(given: unknown, context: ParseContext, snapshot?: unknown): unknown {
    const value = unwrapVueProxy(given);
    const isShared = value?.constructor === Array && !Object.isFrozen(value);
    const kept = clone(snapshot) ??
      (isShared ? Object.assign([], value) : value);
    context.noteConversion(this, kept, snapshot);
    return kept;
  }

  /** The output for a value, without its issues or conversions. */
  #parseApart(value: unknown): Parsed {
    return this.parse(value, new ParseContext());
  }

  /** Whether the output for `undefined` comes from coercing it, and not from a default. */
  #isUndefinedAsText(output: unknown): boolean {
    if (isZodSchema(this.#schema)) return coercesUndefinedToText(this.#schema);
    return output === "undefined" && this.#parseApart(null) === "null";
  }

  /** What a codec's `encode` returns is written as it is, if the check accepts it or its JSON. */
  #testResult(value: unknown, context: ParseContext): Parsed {
    const isAccepted = this.#parseApart(value) !== INVALID ||
      this.#readBack(value) !== INVALID;
    return isAccepted
      ? value
      : context.addIssue(ValueError, "its check rejected it");
  }

  /** What the check makes of a value's plain JSON. */
  #readBack(value: unknown): Parsed {
    let text;
    try {
      text = JSON.stringify(value);
    } catch {
      return INVALID;
    }
    return this.#parseApart(text && JSON.parse(text));
  }

  override parseCell(cell: unknown, context: ParseContext): Parsed {
    const first = context.issues.length, value = this.parse(cell, context);
    if (isBlank(cell)) {
      if (value !== 0 && value !== 0n || context.options.empty === "keep") {
        return value;
      }
      // Coercion has turned an empty cell into a zero that nobody wrote.
      return this.#parseApart(null) === null
        ? null
        : context.addIssue(TypeError, "it is missing");
    }
    // A form gives a list of one item as that item. In a union, another choice may take it.
    if (value !== INVALID || !context.isForm || context.trials > 0) {
      return value;
    }
    const outer = context.beginTrial();
    const asList = context.endTrial(outer, this.parse([cell], context));
    if (!Array.isArray(asList.value) && !takesList(this, cell)) return INVALID;
    context.dropIssues(first);
    return context.applyOutcome(asList);
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    if (this.#encoder === null) return value;
    try {
      const encoded = this.#encoder(value, context);
      return context.masksSecrets ? maskedIfUnpacked(value, encoded) : encoded;
    } catch (error) {
      // The value needs no encoder if its plain JSON is read back as an equal one.
      if (equals(this.#readBack(value), value)) return value;
      throw error;
    }
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    const { jsonSchema, vendor } = this.#standard;
    const { options, field } = builder;
    // What a codec's encoder writes is the schema's input.
    const side = this.#encoder ? "input" : builder.side;
    const message =
      `Cannot write the JSON Schema of ${field.path}: its check from ${vendor} gives none`;
    if (jsonSchema === undefined) throw new TypeError(message);
    let theirs: JsonSchema;
    try {
      theirs = jsonSchema[side]({ ...options });
    } catch (cause) {
      throw new TypeError(`${message}: ${Object(cause).message}`, { cause });
    }
    return embedSchema(theirs, builder);
  }

  override jsonForm(side: Side): "same" | "other" {
    return this.#encoder || side === "input" && this.mayConvert
      ? "other"
      : "same";
  }
}

export function isZodCodec(check: Check): boolean {
  return check instanceof ForeignCheck && check.needsEncoding;
}

/** Whether a check returns a list for a list of one item, or reports that item. */
export function takesList(check: Check, cell: unknown): boolean {
  // A valid cell does not show it if the list is too short, so an invalid one is tried too.
  return [cell, undefined].some((item) => {
    const context = new ParseContext();
    if (Array.isArray(check.parse([item], context, "mutable"))) return true;
    const step = Object(context.issues[0]?.path)[0];
    return (Object(step).key ?? step) === 0;
  });
}

function effectOf(schema: StandardSchema): Effect {
  try {
    if (isZodSchema(schema)) return zodEffectOf(schema);
    if ("~run" in schema && valibotOnlyTidies(schema)) return "tidies";
  } catch {
    // A getter in an object's shape names a schema that is not defined yet.
  }
  return "converts";
}

function takeResult(
  result: ReturnType<Standard["validate"]>,
  input: unknown,
  context: ParseContext,
): Parsed {
  if ("then" in result) {
    // Nothing awaits the promise, so its rejection must not end the process.
    result.then(undefined, () => {});
    // Zod returns a promise when something inside it has thrown.
    return context.addIssue(
      TypeError,
      "its check is asynchronous or threw, and a record cannot wait; " +
        "for a list of records, use is.array",
    );
  }
  if (!result.issues) return result.value;
  if (result.issues.length === 0) {
    return context.addIssue(ValueError, "its check rejected it");
  }
  return context.addIssues(ValueError, result.issues, { input });
}
