// `is.array` and `is.set`, which are both arrays in JSON.

import { isSet } from "../../objects.ts";
import {
  CellRules,
  type CellType,
  isBlank,
  isFile,
  jsonIn,
  RepeatedCells,
} from "../cells/cells.ts";
import type { Check, EncodeContext } from "../check.ts";
import {
  INVALID,
  type ParseContext,
  type Parsed,
  type Target,
} from "../context.ts";
import type { Emitter, Lines } from "../emitter.ts";
import type { JsonSchema, SchemaBuilder, Side } from "../json_schema.ts";
import { ContainerCheck, encodeItem, parseItems } from "./container.ts";

abstract class ListCheck<Item, Output> extends ContainerCheck<Output> {
  readonly cellTypes: CellType[] = ["list"];
  protected readonly item: Check<Item>;
  /** Made on first use, since a lazy item may not be defined before that. */
  #itemRules: CellRules | undefined;

  constructor(item: Check<Item>) {
    super([item]);
    this.item = item;
  }

  abstract override matchesType(value: unknown): value is Iterable<unknown>;

  /** The value to store, given a new array of valid items. */
  protected abstract collect(items: Item[], target: Target): Output;

  parse(
    value: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output> {
    if (!this.matchesType(value)) return this.reject(value, context);
    const input = Array.isArray(value) ? value : [...value];
    const items = parseItems(input, this.item, context, target);
    return items === INVALID ? items : this.collect(items, target);
  }

  /** The code of `collect`, as an expression. */
  protected abstract emitCollect(
    items: string,
    emitter: Emitter,
    target: Target,
  ): string;

  /** `parseItems`, with the item's own code inside the loop. */
  override emitParse(x: string, emitter: Emitter, target: Target): Lines {
    const before = emitter.local("before"), first = emitter.local("first");
    const items = emitter.local("items"), item = emitter.local("item");
    const at = emitter.local("at");
    const collected = this.emitCollect(items, emitter, target);
    return [
      `if (${emitter.constant(Array.isArray)}(${x})) {`,
      [
        `const ${before} = $context.enter();`,
        `const ${items} = new ${emitter.constant(Array)}(${x}.length);`,
        `for (let ${at} = 0, ${first} = ${before}; ${at} < ${items}.length; ${at}++) {`,
        [
          `let ${item} = ${x}[${at}];`,
          ...emitter.testOrParse(this.item, item, target),
          `if (${item} !== $INVALID) ${items}[${at}] = ${item};`,
          "else {",
          [
            `$context.prefixPath(${at}, ${first});`,
            `${first} = $context.issues.length;`,
            "if ($context.isFull) break;",
          ],
          "}",
        ],
        "}",
        `${x} = $context.leave(${before}) ? ${collected} : $INVALID;`,
      ],
      `} else ${emitter.call(this, x, target)}`,
    ];
  }

  override parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output> {
    const json = context.isForm ? undefined : jsonIn(cell);
    const cells = cellsOf(cell);
    if (Array.isArray(json) || cells === undefined) {
      return this.parse(json ?? cell, context, target);
    }
    // An array is no text that was split up, so the strings in it may be meant as they are.
    const isTyped = cells === cell;
    const parse = (cell: unknown) =>
      this.#parseItemCell(cell, isTyped, context, target);
    const items = parseItems(cells, { parse }, context, target);
    return items === INVALID ? items : this.collect(items, target);
  }

  #parseItemCell(
    cell: unknown,
    isTyped: boolean,
    context: ParseContext,
    target: Target,
  ): Parsed<Item> {
    this.#itemRules ??= new CellRules(this.item.cellTypes);
    const rules = this.#itemRules;
    const isText = typeof cell === "string";
    if (isTyped && isText && rules.acceptsText && this.item.matchesType(cell)) {
      if (!isBlank(cell)) return this.item.parse(cell, context, target);
      const first = context.issues.length,
        item = this.item.parseCell(cell, context, target);
      if (item !== INVALID) return item;
      context.dropIssues(first);
    }
    const isKept = context.options.empty === "keep" && rules.acceptsText;
    if (
      rules.isEmpty(cell) && !isKept &&
      (rules.acceptsUndefined || rules.acceptsNull)
    ) {
      return this.item.parse(
        rules.acceptsUndefined ? undefined : null,
        context,
        target,
      );
    }
    // Text is one item, never a list of its own.
    if (isText && rules.isList) return this.item.parse(cell, context, target);
    return this.item.parseCell(cell, context, target);
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    if (!this.matchesType(value)) return value;
    const items = [];
    for (const item of value) items.push(encodeItem(this.item, item, context));
    return items;
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return { type: "array", items: this.item.jsonSchema(builder) };
  }
}

/** The items that a cell stands for; `undefined` if it is no list of cells. */
function cellsOf(cell: unknown): readonly unknown[] | undefined {
  if (cell instanceof RepeatedCells) return [...cell];
  if (Array.isArray(cell)) return cell;
  if (cell === "") return [];
  if (typeof cell === "string" || isFile(cell)) return [cell];
}

export class ArrayCheck<Item> extends ListCheck<Item, Item[]> {
  readonly expected = "an array";

  get needsEncoding(): boolean {
    return this.item.needsEncoding;
  }

  matchesType(value: unknown): value is unknown[] {
    return Array.isArray(value);
  }

  protected collect(items: Item[], target: Target): Item[] {
    if (target === "frozen") Object.freeze(items);
    return items;
  }

  protected emitCollect(items: string, _: Emitter, target: Target): string {
    return target === "frozen" ? `$Object.freeze(${items})` : items;
  }
}

export class SetCheck<Item> extends ListCheck<Item, Set<Item>> {
  readonly expected = "a Set or an array";
  readonly needsEncoding = true;

  matchesType(value: unknown): value is Iterable<unknown> {
    return Array.isArray(value) || isSet(value);
  }

  override jsonForm(side: Side): "same" | "with repeats" {
    return side === "input" ? "with repeats" : "same";
  }

  protected collect(items: Item[]): Set<Item> {
    return new Set(items);
  }

  protected emitCollect(items: string, emitter: Emitter): string {
    return `new ${emitter.constant(Set)}(${items})`;
  }
}
