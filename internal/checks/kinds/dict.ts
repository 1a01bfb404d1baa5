// `is.dict`. It uses `Object.fromEntries`, which makes `__proto__` an ordinary key.

import { isPlain, type Keyed, setOwn } from "../../objects.ts";
import type { CellType } from "../cells/cells.ts";
import type { Check, EncodeContext } from "../check.ts";
import {
  INVALID,
  type ParseContext,
  type Parsed,
  type Target,
} from "../context.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { ContainerCheck, encodeItem, parseItems } from "./container.ts";

export class DictCheck<Item> extends ContainerCheck<Record<string, Item>> {
  readonly expected = "a plain object";
  readonly cellTypes: CellType[] = ["json"];
  readonly #item: Check<Item>;

  constructor(item: Check<Item>) {
    super([item]);
    this.#item = item;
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
    target: Target,
  ): Parsed<Record<string, Item>> {
    if (!isPlain(value)) return this.reject(value, context);
    const keys = Object.keys(value);
    const items = parseItems(
      Object.values(value),
      this.#item,
      context,
      target,
      keys,
    );
    if (items === INVALID) return items;
    const dict = Object.fromEntries(items.map((item, at) => [keys[at], item]));
    return target === "frozen" ? Object.freeze(dict) : dict;
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    if (!isPlain(value)) return value;
    const json: Keyed = {};
    for (const key of Object.keys(value)) {
      setOwn(json, key, encodeItem(this.#item, value[key], context));
    }
    return json;
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return {
      type: "object",
      additionalProperties: this.#item.jsonSchema(builder),
    };
  }
}
