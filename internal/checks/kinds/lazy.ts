// `is.lazy`: a check that is looked up on first use. It has no quick test, since that
// may be asked for before the target is defined.

import type { Check, EncodeContext } from "../check.ts";
import type { ParseContext, Parsed, Target } from "../context.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { orTooDeep } from "../too_deep.ts";
import { RecordCheck } from "./record.ts";
import { WrapperCheck } from "./wrapper.ts";

export class LazyCheck<Output> extends WrapperCheck<Output> {
  readonly needsEncoding = true;
  override readonly callsUserCode = true;
  readonly #find: () => Check<Output>;
  #found: Check<Output> | undefined;

  constructor(find: () => Check<Output>) {
    super();
    this.#find = find;
  }

  get #check(): Check<Output> {
    if (this.#found === undefined) {
      const found = this.#find();
      this.#found = found;
      // A chain of lazy checks would take stack at each level of the data.
      if (found instanceof LazyCheck) this.#found = found.#check;
    }
    return this.#found;
  }

  override get children(): Check[] {
    return [this.#check];
  }

  matchesType(value: unknown): boolean {
    return this.#check.matchesType(value);
  }

  /** Recursion passes through here, so this keeps trials from repeating it. */
  parse(value: unknown, context: ParseContext, target: Target): Parsed<Output> {
    const check = this.#check;
    try {
      const recalled = context.recall<Output>(check, value, target);
      if (recalled && "value" in recalled) {
        return context.applyOutcome(recalled);
      }
      const output = check.parse(value, context, target);
      return recalled ? context.remember(recalled, output) : output;
    } catch (error) {
      throw orTooDeep(error);
    }
  }

  override parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output> {
    const recalled = context.recall<Output>(this.#check, cell, target, true);
    if (recalled && "value" in recalled) return context.applyOutcome(recalled);
    const output = this.#check.parseCell(cell, context, target);
    return recalled ? context.remember(recalled, output) : output;
  }

  override encode(value: unknown, context: EncodeContext): unknown {
    return this.#check.encode(value, context);
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    const check = this.#check;
    // These are shared already, a class under its own name.
    if (check.base instanceof RecordCheck || check instanceof LazyCheck) {
      return check.jsonSchema(builder);
    }
    return builder.share(this, "Value", () => check.jsonSchema(builder));
  }
}
