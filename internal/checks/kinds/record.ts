// A record class as a check. It keeps an instance, and parses any other object.

import { type Callable, isKeyed, nameOf } from "../../objects.ts";
import {
  acceptsMissing,
  type CellType,
  Check,
  type FieldInfo,
} from "../check.ts";
import { orTooDeep, ParseContext, type Parsed } from "../context.ts";
import type { UnknownKeys } from "../../options.ts";
import type { Emitter } from "../emitter.ts";
import type { JsonSchema, SchemaBuilder, Side } from "../json_schema.ts";
import { isLiteral } from "./literal.ts";

/** The part of a class's `RecordMethods` that its check needs. */
export interface RecordParser {
  /** `isCurrent` is false once the class has been given other fields. */
  readonly info: {
    readonly isCurrent: boolean;
    readonly unknownKeys: UnknownKeys;
  };
  /** The fields as data sees them: a constructor's default counts as one. */
  readonly fields: readonly FieldInfo[];
  /** A record from an object. With `keepsInstance`, an instance is returned as it is. */
  readonly parse: (
    data: unknown,
    context: ParseContext,
    keepsInstance?: true,
  ) => Parsed<object>;
}

export class RecordCheck extends Check<object> {
  readonly cellTypes: CellType[] = ["scalar"];
  readonly needsEncoding = false;
  readonly Class: Callable;
  readonly #findParser: () => RecordParser;
  #parser: RecordParser | undefined;

  /** `findParser` throws for a base class that has no fields. */
  constructor(Class: Callable, findParser: () => RecordParser) {
    super();
    this.Class = Class;
    this.#findParser = findParser;
  }

  get fields(): readonly FieldInfo[] {
    return this.#findParser().fields;
  }

  get expected(): string {
    return nameOf(this.Class);
  }

  get children(): Check[] {
    return this.fields.map(({ check }) => check);
  }

  override get callsUserCode(): boolean {
    return true;
  }

  override get hasSecretField(): boolean {
    return this.fields.some(({ isSecret }) => isSecret);
  }

  matchesType(value: unknown): boolean {
    return isKeyed(value) || this.isValidAsIs(value);
  }

  isValidAsIs(value: unknown): value is object {
    return value instanceof this.Class;
  }

  emitTest(variable: string, emitter: Emitter): string {
    return `${variable} instanceof ${emitter.constant(this.Class)}`;
  }

  parse(value: unknown, context: ParseContext): Parsed<object> {
    try {
      if (!this.#parser?.info.isCurrent) {
        // A base class without fields has instances, but no parser.
        if (this.isValidAsIs(value)) return value;
        this.#parser = this.#findParser();
      }
      return this.#parser.parse(value, context, true);
    } catch (error) {
      throw orTooDeep(error);
    }
  }

  parseCell(cell: unknown, context: ParseContext): Parsed<object> {
    return this.parse(cell, context);
  }

  /** `JSON.stringify` calls the record's own `toJSON`. */
  encode(value: unknown): unknown {
    return value;
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    const { expected: name, fields } = this;
    const allowsMore = builder.side === "input" &&
      this.#findParser().info.unknownKeys === "ignore";
    return builder.share(this, name, () => ({
      type: "object",
      properties: Object.fromEntries(
        fields.map((
          field,
        ) => [field.key, propertySchemaOf(field, name, builder)]),
      ),
      required: fields.filter((field) => isRequired(field, builder.side)).map((
        { key },
      ) => key),
      ...!allowsMore && { additionalProperties: false },
    }));
  }

  describe(): string {
    return this.expected;
  }
}

function propertySchemaOf(
  field: FieldInfo,
  className: string,
  builder: SchemaBuilder,
): JsonSchema {
  const { name, check, doc, isSecret } = field;
  builder.field = { path: `${className}.${name}`, isSecret };
  const schema = check.jsonSchema(builder);
  if (doc !== undefined) schema.description = doc;
  if (builder.side === "input" && isLiteral(field.default) && !isSecret) {
    schema.default = field.default;
  }
  return schema;
}

function isRequired(field: FieldInfo, side: Side): boolean {
  if (side === "input") return !field.hasDefault && !acceptsMissing(field);
  if (field.factory || field.default !== undefined) return true;
  if (!field.isChecked) return !field.hasDefault;
  return field.check.parse(undefined, new ParseContext(), false) !== undefined;
}
