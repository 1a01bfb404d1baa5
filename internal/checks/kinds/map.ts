// `is.map`, which is an array of pairs in JSON.

import { ValueError } from "../../errors.ts";
import { isMap } from "../../objects.ts";
import { equals } from "../../values/equals.ts";
import { jsonIn } from "../cells.ts";
import type { CellType, Check, EncodeContext } from "../check.ts";
import { INVALID, type ParseContext, type Parsed } from "../context.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { ContainerCheck, encodeItem, parseItems } from "./container.ts";

export class MapCheck<Key, Item> extends ContainerCheck<Map<Key, Item>> {
  readonly expected = "a Map or an array of pairs";
  readonly children: readonly [Check<Key>, Check<Item>];
  readonly cellTypes: CellType[] = ["json"];
  readonly needsEncoding = true;

  constructor(key: Check<Key>, item: Check<Item>) {
    super();
    this.children = [key, item];
  }

  matchesType(value: unknown): value is Iterable<unknown[]> {
    return Array.isArray(value) || isMap(value);
  }

  parse(
    value: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed<Map<Key, Item>> {
    if (!this.matchesType(value)) return this.reject(value, context);
    const map = new Map<Key, Item>();
    const parse = (pair: unknown) => this.#addPair(map, pair, context, freeze);
    return parseItems([...value], { parse }, context, freeze) === INVALID
      ? INVALID
      : map;
  }

  #addPair(
    map: Map<Key, Item>,
    pair: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed {
    if (!Array.isArray(pair) || pair.length !== 2) {
      return context.addMismatch(TypeError, "a pair", pair, true);
    }
    const parsePart = <Part>(check: Check<Part>, at: number): Parsed<Part> => {
      const first = context.issues.length;
      const part = check.parse(pair[at], context, freeze);
      if (part === INVALID) context.prefixPath(at, first);
      return part;
    };
    const key = parsePart(this.children[0], 0);
    const item = parsePart(this.children[1], 1);
    if (key === INVALID || item === INVALID) return INVALID;
    if (map.has(key) && !equals(map.get(key), item)) {
      return context.addIssue(
        ValueError,
        "its key came before, with another value",
      );
    }
    return map.set(key, item);
  }

  parseCell(
    cell: unknown,
    context: ParseContext,
    freeze: boolean,
  ): Parsed<Map<Key, Item>> {
    return this.parse(jsonIn(cell) ?? cell, context, freeze);
  }

  encode(value: unknown, context: EncodeContext): unknown {
    if (!this.matchesType(value)) return value;
    return Array.from(
      value,
      (pair) =>
        this.children.map((check, at) => encodeItem(check, pair[at], context)),
    );
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    const parts = this.children.map((check) => check.jsonSchema(builder));
    const keyword = builder.isDraft07 ? "items" : "prefixItems";
    return {
      type: "array",
      items: { type: "array", [keyword]: parts, minItems: 2, maxItems: 2 },
    };
  }
}
