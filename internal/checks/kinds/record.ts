// A record class as a check. It keeps an instance, and parses any other object.

import type { Lazy } from "../../lazy.ts";
import {
  type Callable,
  isKeyed,
  type KnownProperty,
  nameOf,
} from "../../objects.ts";
import {
  IGNORE_UNKNOWN,
  type RowOptions,
  type UnknownKeys,
} from "../../options.ts";
import { VIEW } from "../../values/record_view.ts";
import type { CellType } from "../cells/cells.ts";
import { Check, type EncodeContext } from "../check.ts";
import { ParseContext, type Parsed, type Target } from "../context.ts";
import { Deferred } from "../deferred.ts";
import type { Emitter, Lines } from "../emitter.ts";
import { acceptsMissing, type FieldInfo } from "../field_info.ts";
import type { JsonSchema, SchemaBuilder, Side } from "../json_schema.ts";
import { orTooDeep } from "../too_deep.ts";
import { isLiteral } from "./literal.ts";

/** Makes a record from an object. `tag` is a property that a union has read already. */
export interface ParseObject<Output = object> {
  (data: unknown, context: ParseContext, tag?: KnownProperty): Parsed<Output>;
  (
    data: unknown,
    context: ParseContext,
    tag: undefined,
    mayDefer: true,
  ): Parsed<Output> | Deferred<Output>;
}

/** The part of a class's `RecordMethods` that its check needs. */
export interface RecordParser<Output = object> {
  /** `isCurrent` is false once the class has been given other fields. */
  readonly info: {
    readonly isCurrent: boolean;
    readonly unknownKeys: UnknownKeys;
  };
  /** The fields as data sees them: a constructor's default counts as one. */
  readonly fields: readonly FieldInfo[];
  readonly parse: Lazy<ParseObject<Output>>;
  readonly parseRow: Lazy<
    (row: unknown, context: ParseContext) => Parsed<Output>
  >;
}

/** What a class's check needs from `internal/record/`. */
export interface RecordClass<Output> {
  readonly Class: Callable;
  /** Throws for a base class that has no fields. */
  findParser(): RecordParser<Output>;
  /** Whether an instance's class has secrets that this one lacks. */
  addsSecret(record: object): boolean;
  /** Leaves out the secrets that a subclass has added. */
  encodeSubclass(record: object, context: EncodeContext): unknown;
}

export class RecordCheck<Output = unknown> extends Check<Output> {
  readonly cellTypes: CellType[] = ["json"];
  /** A subclass needs it, but the field's encoder asks {@link holdsRecord} for that. */
  readonly needsEncoding = false;
  override readonly callsUserCode = true;
  override readonly isRecord = true;
  readonly Class: Callable;
  readonly #recordClass: RecordClass<Output>;
  #parser: RecordParser<Output> | undefined;

  constructor(recordClass: RecordClass<Output>) {
    super();
    this.Class = recordClass.Class;
    this.#recordClass = recordClass;
  }

  get parser(): RecordParser<Output> {
    if (!this.#parser?.info.isCurrent) {
      this.#parser = this.#recordClass.findParser();
    }
    return this.#parser;
  }

  get fields(): readonly FieldInfo[] {
    return this.parser.fields;
  }

  get expected(): string {
    return nameOf(this.Class);
  }

  override get children(): Check[] {
    return this.fields.map(({ check }) => check);
  }

  override get hasSecretField(): boolean {
    return this.fields.some(({ isSecret }) => isSecret);
  }

  matchesType(value: unknown): boolean {
    return isKeyed(value) || this.isValidAsIs(value);
  }

  override isValidAsIs(value: unknown): value is Output & object {
    return value instanceof this.Class;
  }

  override emitTest(x: string, emitter: Emitter): string {
    // An instance of a subclass is left to `parse`.
    const Class = emitter.constant(this.Class);
    return `${x} instanceof ${Class} && ${x}.constructor === ${Class}`;
  }

  parse(value: unknown, context: ParseContext, target: Target): Parsed<Output> {
    try {
      if (this.isValidAsIs(value)) return this.#keep(value, context, target);
      const result = this.parser.parse.value(value, context, undefined, true);
      return Deferred.is(result) ? result.parse(result.data, context) : result;
    } catch (error) {
      throw orTooDeep(error);
    }
  }

  /**
   * A field leaves a subclass's secrets out when it is serialized. The caller of `validate`
   * would not, so it gets a record of this class instead.
   */
  #keep(
    record: Output & object,
    context: ParseContext,
    target: Target,
  ): Parsed<Output> {
    const isKept = target !== "caller" || record.constructor === this.Class ||
      !this.#recordClass.addsSecret(record);
    if (isKept) return record;
    const { options } = context;
    context.options = IGNORE_UNKNOWN;
    const narrowed = this.parser.parse.value(record, context);
    context.options = options;
    return narrowed;
  }

  override emitParse(x: string, emitter: Emitter, target: Target): Lines {
    return [
      `if (${x}?.constructor === $Object && ${this.emitIsInstalled(emitter)})`,
      [this.emitParseObject(x, emitter)],
      `else ${emitter.call(this, x, target)}`,
    ];
  }

  /** The code of a test that the class has its own methods. They are then the current ones. */
  emitIsInstalled(emitter: Emitter): string {
    const prototype = emitter.constant(this.Class.prototype);
    return `${this.#emitMethods(emitter)}?.prototype === ${prototype}`;
  }

  /** A statement that parses a plain object with the class's methods. */
  emitParseObject(x: string, emitter: Emitter, tag = ""): string {
    const methods = this.#emitMethods(emitter);
    return `${x} = ${methods}.parse.value(${x}, $context, ${tag});`;
  }

  #emitMethods(emitter: Emitter): string {
    const prototype = emitter.constant(this.Class.prototype);
    return `${prototype}[${emitter.constant(VIEW)}]`;
  }

  /** `JSON.stringify` goes on to call the record's own `toJSON`. */
  override encode(value: unknown, context: EncodeContext): unknown {
    const isSubclass = value?.constructor !== this.Class &&
      this.isValidAsIs(value);
    return isSubclass
      ? this.#recordClass.encodeSubclass(value, context)
      : value;
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return builder.share(
      this,
      this.expected,
      () => this.objectSchema(builder, {}),
    );
  }

  objectSchema(
    builder: SchemaBuilder,
    { unknown, prefix = "" }: RowOptions,
  ): JsonSchema {
    const { expected: name, fields } = this, { side } = builder;
    const ignoresUnknown =
      (unknown ?? this.parser.info.unknownKeys) === "ignore";
    const allowsMore = side === "input" && (ignoresUnknown || prefix !== "");
    return {
      type: "object",
      properties: Object.fromEntries(
        fields.map((
          field,
        ) => [prefix + field.key, propertySchemaOf(field, name, builder)]),
      ),
      required: fields.filter((field) => isRequired(field, side)).map((
        { key },
      ) => prefix + key),
      ...!allowsMore && { additionalProperties: false },
    };
  }
}

export function holdsRecord(check: Check): boolean {
  return check instanceof RecordCheck || check.children.some(holdsRecord);
}

function propertySchemaOf(
  field: FieldInfo,
  className: string,
  builder: SchemaBuilder,
): JsonSchema {
  const { name, check, isSecret, options: { doc } } = field;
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
  return field.check.parse(undefined, new ParseContext(), "mutable") !==
    undefined;
}
