// `is.map`, which is an array of pairs in JSON.

import { ValueError } from "../../errors.ts";
import { isMap } from "../../objects.ts";
import { equals } from "../../values/equals.ts";
import type { CellType } from "../cells/cells.ts";
import type { Check, EncodeContext } from "../check.ts";
import {
  INVALID,
  type ParseContext,
  type Parsed,
  type Target,
} from "../context.ts";
import type { JsonSchema, SchemaBuilder, Side } from "../json_schema.ts";
import { ContainerCheck, encodeItem, parseItems } from "./container.ts";

export class MapCheck<Key, Item> extends ContainerCheck<Map<Key, Item>> {
  readonly expected = "a Map or an array of pairs";
  readonly cellTypes: CellType[] = ["json"];
  readonly needsEncoding = true;
  readonly #parts: readonly [Check<Key>, Check<Item>];

  constructor(key: Check<Key>, item: Check<Item>) {
    super([key, item]);
    this.#parts = [key, item];
  }

  matchesType(value: unknown): value is Iterable<unknown[]> {
    return Array.isArray(value) || isMap(value);
  }

  parse(
    value: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Map<Key, Item>> {
    if (!this.matchesType(value)) return this.reject(value, context);
    const map = new Map<Key, Item>();
    const pairs = parseItems(
      [...value],
      new PairParser(map, ...this.#parts),
      context,
      target,
    );
    return pairs === INVALID ? INVALID : map;
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    if (!this.matchesType(value)) return value;
    const pairs = [];
    // Nested Maps recurse through here, and callbacks would take more stack.
    for (const pair of value) {
      pairs.push([
        encodeItem(this.#parts[0], pair[0], context),
        encodeItem(this.#parts[1], pair[1], context),
      ]);
    }
    return pairs;
  }

  override jsonForm(side: Side): "same" | "with repeats" {
    return side === "input" ? "with repeats" : "same";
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

/** Parses each pair, and adds it to a Map. */
class PairParser<Key, Item> {
  readonly #map: Map<Key, Item>;
  readonly #key: Check<Key>;
  readonly #item: Check<Item>;

  constructor(map: Map<Key, Item>, key: Check<Key>, item: Check<Item>) {
    this.#map = map;
    this.#key = key;
    this.#item = item;
  }

  parse(pair: unknown, context: ParseContext, target: Target): Parsed {
    if (!Array.isArray(pair) || pair.length !== 2) {
      return context.addMismatch(TypeError, "a pair", pair, true);
    }
    let first = context.issues.length;
    const key = this.#key.parse(pair[0], context, target);
    context.prefixPath(0, first);
    first = context.issues.length;
    const item = this.#item.parse(pair[1], context, target);
    context.prefixPath(1, first);
    if (key === INVALID || item === INVALID) return INVALID;
    if (this.#map.has(key) && !equals(this.#map.get(key), item)) {
      return context.addIssue(
        ValueError,
        "its key came before, with another value",
      );
    }
    return this.#map.set(key, item);
  }
}
