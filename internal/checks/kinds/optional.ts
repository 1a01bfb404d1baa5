// `is.optional` and `is.nullable`: a check that accepts one more value.

import type { Check, EncodeContext } from "../check.ts";
import type { ParseContext, Parsed, Target } from "../context.ts";
import type { Emitter, Lines } from "../emitter.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { LiteralCheck } from "./literal.ts";
import { WrapperCheck } from "./wrapper.ts";

export class OptionalCheck<Inner, Extra extends undefined | null>
  extends WrapperCheck<Inner | Extra> {
  readonly needsEncoding = true;
  override readonly isOptional: boolean;
  override readonly isFullyTested: boolean;
  readonly inner: Check<Inner>;
  readonly extra: Extra;

  constructor(inner: Check<Inner>, extra: Extra) {
    super([inner, new LiteralCheck([extra])]);
    this.inner = inner;
    this.extra = extra;
    this.isOptional = extra === undefined || inner.isOptional;
    this.isFullyTested = inner.isFullyTested;
  }

  matchesType(value: unknown): boolean {
    return value === this.extra || this.inner.matchesType(value);
  }

  override isValidAsIs(value: unknown): boolean {
    return value === this.extra || this.inner.isValidAsIs(value);
  }

  override emitTest(x: string, emitter: Emitter): string {
    return `(${x} === ${this.extra} || ${this.inner.emitTest(x, emitter)})`;
  }

  parse(
    value: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Inner | Extra> {
    return value === this.extra
      ? this.extra
      : this.inner.parse(value, context, target);
  }

  override emitParse(x: string, emitter: Emitter, target: Target): Lines {
    return [
      `if (${x} !== ${this.extra}) {`,
      emitter.parse(this.inner, x, target),
      "}",
    ];
  }

  override parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Inner | Extra> {
    return cell === this.extra
      ? this.extra
      : this.inner.parseCell(cell, context, target);
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    return value === this.extra ? value : this.inner.encode(value, context);
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    const schema = this.inner.jsonSchema(builder);
    // JSON has no `undefined`: the key is left out instead.
    return this.extra === undefined
      ? withoutDefault(schema)
      : { anyOf: [schema, { type: "null" }] };
  }
}

/** A missing value never reaches the inner check, so that check's default does not apply. */
function withoutDefault(schema: JsonSchema): JsonSchema {
  delete schema.default;
  if (Array.isArray(schema.anyOf)) schema.anyOf.forEach(withoutDefault);
  return schema;
}
