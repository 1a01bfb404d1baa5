// What the checks have in common that pass a value on to other checks.

import type { CellType } from "../cells/cells.ts";
import { Check, either, type EncodeContext } from "../check.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";

/** A check that hands its whole value to one of its children. */
export abstract class WrapperCheck<Output = unknown> extends Check<Output> {
  get expected(): string {
    return either(this.alternatives().map(({ expected }) => expected));
  }

  get cellTypes(): CellType[] {
    return this.alternatives().flatMap(({ cellTypes }) => cellTypes);
  }

  override alternatives(
    seen: Set<Check> = new Set<Check>([this]),
  ): Check<Output>[] {
    const found = this.children.flatMap((child) =>
      seen.has(child) ? [] : child.alternatives(seen.add(child))
    );
    // A wrapper stores what its children store.
    return found as Check<Output>[];
  }
}

/** A check that parses in its own way, and is like its inner check in all else. */
export abstract class DerivedCheck<Output = unknown> extends Check<Output> {
  readonly inner: Check<Output>;
  override readonly isOptional: boolean;

  constructor(inner: Check<Output>, ...others: Check[]) {
    super([inner, ...others]);
    this.inner = inner;
    this.isOptional = inner.isOptional;
  }

  override get base(): Check {
    return this.inner.base;
  }

  get expected(): string {
    return this.inner.expected;
  }

  get cellTypes(): readonly CellType[] {
    return this.inner.cellTypes;
  }

  get needsEncoding(): boolean {
    return this.inner.needsEncoding;
  }

  matchesType(value: unknown): boolean {
    return this.inner.matchesType(value);
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    return this.inner.encode(value, context);
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return this.inner.jsonSchema(builder);
  }

  override describe(): string {
    return this.inner.describe();
  }
}
