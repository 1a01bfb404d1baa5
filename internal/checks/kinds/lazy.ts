// `is.lazy`: a check that is looked up on first use.

import { type Check, type EncodeContext, WrapperCheck } from "../check.ts";
import { orTooDeep, type ParseContext, type Parsed } from "../context.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { RecordCheck } from "./record.ts";

export class LazyCheck<Output> extends WrapperCheck<Output> {
  readonly needsEncoding = true;
  readonly #find: () => Check<Output>;
  #found: Check<Output> | undefined;

  constructor(find: () => Check<Output>) {
    super();
    this.#find = find;
  }

  get #target(): Check<Output> {
    this.#found ??= this.#find();
    return this.#found;
  }

  get children(): Check[] {
    return [this.#target];
  }

  override get callsUserCode(): boolean {
    return true;
  }

  matchesType(value: unknown): boolean {
    return this.#target.matchesType(value);
  }

  /** This may be asked before the target is defined. */
  isValidAsIs(): boolean {
    return false;
  }

  emitTest(): string {
    return "false";
  }

  parse(
    value: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed<Output> {
    try {
      return this.#target.parse(value, context, freeze);
    } catch (error) {
      throw orTooDeep(error);
    }
  }

  parseCell(
    cell: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed<Output> {
    return this.#target.parseCell(cell, context, freeze);
  }

  encode(value: unknown, context: EncodeContext): unknown {
    return this.#target.encode(value, context);
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    const target = this.#target;
    // These are shared already, a class under its own name.
    if (target.base instanceof RecordCheck || target instanceof LazyCheck) {
      return target.jsonSchema(builder);
    }
    return builder.share(this, "Value", () => target.jsonSchema(builder));
  }
}
