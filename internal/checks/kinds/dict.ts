// `is.dict`. It uses `Object.fromEntries`, which makes `__proto__` an ordinary key.

import { isPlain } from "../../objects.ts";
import { jsonIn } from "../cells.ts";
import type { CellType, Check, EncodeContext } from "../check.ts";
import { INVALID, type ParseContext, type Parsed } from "../context.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { ContainerCheck, encodeItem, parseItems } from "./container.ts";

export class DictCheck<Item> extends ContainerCheck<Record<string, Item>> {
  readonly expected = "a plain object";
  readonly children: readonly Check[];
  readonly cellTypes: CellType[] = ["json"];
  readonly #item: Check<Item>;

  constructor(item: Check<Item>) {
    super();
    this.#item = item;
    this.children = [item];
  }

  get needsEncoding(): boolean {
    return this.#item.needsEncoding;
  }

  matchesType(value: unknown): boolean {
    return isPlain(value);
  }

  parse(
    value: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed<Record<string, Item>> {
    if (!isPlain(value)) return this.reject(value, context);
    const keys = Object.keys(value);
    const items = parseItems(
      Object.values(value),
      this.#item,
      context,
      freeze,
      keys,
    );
    if (items === INVALID) return items;
    const dict = Object.fromEntries(items.map((item, at) => [keys[at], item]));
    return freeze ? Object.freeze(dict) : dict;
  }

  parseCell(
    cell: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed<Record<string, Item>> {
    return this.parse(jsonIn(cell) ?? cell, context, freeze);
  }

  encode(value: unknown, context: EncodeContext): unknown {
    if (!isPlain(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map((
        [key, item],
      ) => [key, encodeItem(this.#item, item, context)]),
    );
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return {
      type: "object",
      additionalProperties: this.#item.jsonSchema(builder),
    };
  }
}
