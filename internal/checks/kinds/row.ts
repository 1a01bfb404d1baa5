// `is.row`: a record class that reads its input as `fromRow` does.

import { isObject } from "../../objects.ts";
import type { RowOptions } from "../../options.ts";
import type { CellType } from "../cells/cells.ts";
import { Check, type EncodeContext } from "../check.ts";
import type { ParseContext, Parsed, Target } from "../context.ts";
import type { Emitter } from "../emitter.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { orTooDeep } from "../too_deep.ts";
import type { RecordCheck } from "./record.ts";

export class RowCheck<Output> extends Check<Output> {
  readonly cellTypes: CellType[] = ["json"];
  readonly needsEncoding = true;
  readonly #record: RecordCheck<Output>;
  readonly #options: RowOptions;

  constructor(record: RecordCheck<Output>, options: RowOptions) {
    super([record]);
    this.#record = record;
    this.#options = { ...options };
  }

  get expected(): string {
    return this.#record.expected;
  }

  matchesType(value: unknown): boolean {
    return isObject(value);
  }

  override isValidAsIs(value: unknown): value is Output {
    return this.#record.isValidAsIs(value);
  }

  override emitTest(x: string, emitter: Emitter): string {
    return this.#record.emitTest(x, emitter);
  }

  parse(value: unknown, context: ParseContext, target: Target): Parsed<Output> {
    if (this.isValidAsIs(value)) {
      return this.#record.parse(value, context, target);
    }
    const { options: outer, isForm } = context;
    const unknown = outer.unknown ?? this.#options.unknown;
    context.options = unknown ? { ...this.#options, unknown } : this.#options;
    context.isForm = false;
    try {
      return this.#record.parser.parseRow.value(value, context);
    } catch (error) {
      throw orTooDeep(error);
    } finally {
      context.options = outer;
      context.isForm = isForm;
    }
  }

  /** The names get the prefix, so that they are read back. */
  override encode(value: unknown, context: EncodeContext): unknown {
    const { prefix } = this.#options,
      encoded = this.#record.encode(value, context);
    if (!prefix || !this.isValidAsIs(value)) return encoded;
    const entries = Object.entries(Object(context.toJson(Object(encoded))));
    return Object.fromEntries(
      entries.map(([key, item]) => [prefix + key, item]),
    );
  }

  /** It is shared apart from the class, whose own schema has other options. */
  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return builder.share(
      this,
      `${this.expected}Row`,
      () => this.#record.objectSchema(builder, this.#options),
    );
  }

  override describe(): string {
    return `a row of ${this.expected}`;
  }
}
