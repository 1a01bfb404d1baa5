// How one field's value is parsed: its default, its check, and the path of its
// issues. The interpreter and the generated code both call this, so that each rule
// is written once.

import { CellRules, isEmptyFile } from "../checks/cells.ts";
import {
  type Check,
  type FieldInfo,
  holdsSecret,
  someOutsideRecords,
} from "../checks/check.ts";
import {
  INVALID,
  type IssueField,
  type Outcome,
  type ParseContext,
  type Parsed,
  type Target,
} from "../checks/context.ts";
import {
  type Conversions,
  type Origin,
  originOf,
  UNKNOWN,
} from "../checks/conversions.ts";
import type { Emitter } from "../checks/emitter.ts";
import { ForeignCheck } from "../checks/kinds/foreign.ts";
import { isObject } from "../objects.ts";

/** Stands for the value of a key that is not there. */
export const MISSING: unique symbol = Symbol("missing");

/** A field's value that is taken from a record. */
export class StoredValue {
  readonly value: unknown;
  readonly origin: Origin;
  readonly #isStored = true;

  constructor(value: unknown, origin: Origin) {
    this.value = value;
    this.origin = origin;
  }

  /** Unlike `instanceof`, this runs no trap of a Proxy, and accepts a revoked one. */
  static is(value: unknown): value is StoredValue {
    return isObject(value) && #isStored in value;
  }
}

export class FieldParser implements IssueField {
  readonly field: FieldInfo;
  readonly #target: Target;
  /** Made on first use, since a lazy check may not be defined before that. */
  #cellRules: CellRules | undefined;
  #mayConvert: boolean | undefined;
  #holdsSecret: boolean | undefined;

  constructor(field: FieldInfo, target: Target) {
    this.field = field;
    this.#target = target;
  }

  get cellRules(): CellRules {
    this.#cellRules ??= new CellRules(this.field.check);
    return this.#cellRules;
  }

  /** Whether another library's check may convert a part of the field's value. */
  get mayConvert(): boolean {
    this.#mayConvert ??= this.#uses((check) =>
      check instanceof ForeignCheck && check.mayConvert
    );
    return this.#mayConvert;
  }

  /** A nested record keeps its own conversions, so its checks do not count. */
  #uses(test: (check: Check) => boolean): boolean {
    return someOutsideRecords(this.field.check, test);
  }

  get isSecret(): boolean {
    return this.field.isSecret;
  }

  get holdsSecret(): boolean {
    this.#holdsSecret ??= holdsSecret(this.field.check);
    return this.#holdsSecret;
  }

  /** A record's value for this field, as another parser takes it. */
  toStored(value: unknown, conversions: Conversions): unknown {
    const origin: Origin = conversions === UNKNOWN
      ? (check) => this.#uses((own) => own === check) ? undefined : false
      : originOf(conversions);
    // Unless a check has made it, `undefined` stands for the default.
    const isNothing = value === undefined &&
      !(conversions && this.#uses((check) => origin(check, value) === true));
    return isNothing ? value : new StoredValue(value, origin);
  }

  /** Whether the check lets any value through, so that MISSING or `kw` would pass. */
  get acceptsAnything(): boolean {
    return this.field.check.isValidAsIs(MISSING);
  }

  /** Whether a missing value becomes one that needs neither a factory nor a check. */
  get #hasValidDefault(): boolean {
    const { check, hasDefault, factory, default: fallback } = this.field;
    return (hasDefault || check.isOptional) && !factory &&
      check.isValidAsIs(fallback);
  }

  /** Whether `emitTestOrDefault` passes all that `parse` accepts. */
  get isFullyTested(): boolean {
    const { check, hasDefault, isSecret } = this.field;
    return check.isFullyTested && !isSecret &&
      (!hasDefault || this.#hasValidDefault);
  }

  /** `emitTest`, which also passes a value that `emitDefault` would replace. */
  emitTestOrDefault(x: string, emitter: Emitter): string {
    const test = this.emitTest(x, emitter);
    return this.#hasValidDefault ? `(${emitIsNothing(x)} || ${test})` : test;
  }

  /** A statement that gives a missing value its default, if that is valid as it is. */
  emitDefault(x: string, emitter: Emitter): string {
    if (!this.#hasValidDefault) return "";
    return `if (${emitIsNothing(x)}) ${x} = ${
      emitter.constant(this.field.default)
    };`;
  }

  /** The code of a quick test that `parse` would return a value unchanged. */
  emitTest(variable: string, emitter: Emitter): string {
    const { check, hasDefault, isSecret } = this.field;
    // Secrets skip the fast path, so that errors can redact their values.
    if (isSecret) return "false";
    const tests = [check.emitTest(variable, emitter)];
    if (hasDefault) tests.push(`${variable} !== undefined`);
    if (this.acceptsAnything) {
      tests.push(`${variable} !== $MISSING`);
    }
    return tests.join(" && ");
  }

  /**
   * The code of `parse`, as a statement that replaces a variable's value. `context`
   * is an expression that gives `$context` its value, if it has none yet.
   */
  emitParse(
    variable: string,
    emitter: Emitter,
    key: string,
    context = "$context",
  ): string {
    const x = variable, { check, isSecret } = this.field;
    const path = key === this.field.name ? `"${key}"` : emitter.constant(key);
    const general = `${x} = ${
      emitter.constant(this)
    }.parse(${x}, ${context}, ${path});`;
    if (isSecret) return general;
    const rest = check.isFullyTested ? general : `{
    if (${emitIsNothing(x)}) ${general}
    else ${
      this.#emitFinished(
        emitter,
        emitter.parse(check, x, this.#target),
        x,
        path,
        context,
      )
    }
  }`;
    const fallback = this.emitDefault(x, emitter);
    return `${fallback && `${fallback} else `}if (!(${
      this.emitTest(x, emitter)
    })) ${rest}`;
  }

  /** The code of `parseCell`. */
  emitParseCell(variable: string, emitter: Emitter): string {
    const x = variable, { name, check, isSecret } = this.field;
    const general = `${x} = ${
      emitter.constant(this)
    }.parseCell(${x}, $context, false);`;
    if (isSecret) return general;
    const given = `${x} = ${
      emitter.constant(check)
    }.parseCell(${x}, $context, "${this.#target}");`;
    return `if (!${emitter.constant(startsVisibly)}(${x})) ${general}
  else ${this.#emitFinished(emitter, given, x, `"${name}"`, "$context")}`;
  }

  /** Runs a statement that parses a variable, and then does what `#finish` does. */
  #emitFinished(
    emitter: Emitter,
    statement: string,
    variable: string,
    key: string,
    context: string,
  ): string {
    return `{
    const $first = (${context}).issues.length;
    ${statement}
    if (${variable} === $INVALID) $context.prefixPath(${key}, $first, ${
      emitter.constant(this)
    });
    ${this.mayConvert ? `$context.closeField("${this.field.name}");` : ""}
  }`;
  }

  /** Applies the default, then the check. Issues get `key` before their paths. */
  parse(value: unknown, context: ParseContext, key = this.field.name): Parsed {
    if (value === undefined || value === MISSING) {
      return this.#parseNothing(value, context, key);
    }
    if (StoredValue.is(value)) {
      return this.#parseStored(value, context, key);
    }
    // Nested records recurse through here, so this does not call `applyCheck`.
    const first = context.issues.length;
    const result = this.field.check.parse(value, context, this.#target);
    return this.#finish(value, result, context, first, key);
  }

  /** Applies the check alone, as an assignment does. */
  applyCheck(
    value: unknown,
    context: ParseContext,
    key = this.field.name,
  ): Parsed {
    const first = context.issues.length;
    const result = this.field.check.parse(value, context, this.#target);
    return this.#finish(value, result, context, first, key);
  }

  /**
   * Parses a cell of a row. If the class's constructor has a default for the field,
   * an empty cell gives MISSING. INVALID stands for a cell that has its issue already.
   */
  parseCell(
    cell: unknown,
    context: ParseContext,
    isDefaultedLater: boolean,
  ): Parsed {
    if (cell === INVALID) return cell;
    const rules = this.cellRules;
    if (isEmptyFile(cell)) {
      return this.#parseEmptyCell(
        rules.isList ? "" : undefined,
        context,
        isDefaultedLater,
      );
    }
    if (cell === undefined || cell === null || rules.isEmpty(cell)) {
      return this.#parseEmptyCell(cell, context, isDefaultedLater);
    }
    const first = context.issues.length;
    return this.#finish(
      cell,
      this.field.check.parseCell(cell, context, this.#target),
      context,
      first,
    );
  }

  /**
   * Parses `undefined`, SQL's `null`, or text that is empty or only spaces. Such a cell
   * is a value if the check takes it as one. Otherwise the field's fallback applies.
   */
  #parseEmptyCell(
    cell: unknown,
    context: ParseContext,
    isDefaultedLater: boolean,
  ): Parsed {
    const { hasDefault } = this.field, rules = this.cellRules;
    const hasFallback = isDefaultedLater || hasDefault ||
      rules.acceptsUndefined || rules.acceptsNull;
    const first = context.issues.length;
    const tried = this.#tryEmptyCell(cell, context, hasFallback);
    if (tried && this.#isValue(cell, tried.value, context, hasFallback)) {
      return this.#finish(cell, context.applyOutcome(tried), context, first);
    }
    if (isDefaultedLater) return MISSING;
    if (hasDefault || rules.acceptsUndefined) {
      return this.parse(undefined, context);
    }
    if (rules.acceptsNull) return this.applyCheck(null, context);
    const result = this.parse(MISSING, context);
    if (
      result !== INVALID || cell === null || !tried || tried.value === INVALID
    ) {
      return result;
    }
    // As a last resort, another library's check may convert the empty text.
    context.dropIssues(first);
    return this.#finish(cell, context.applyOutcome(tried), context, first);
  }

  /** What the check makes of an empty cell, unless the fallback is sure to apply. */
  #tryEmptyCell(
    cell: unknown,
    context: ParseContext,
    hasFallback: boolean,
  ): Outcome | undefined {
    const isTried = cell === null || !hasFallback ||
      context.options.empty === "keep" ||
      this.cellRules.isOpaque && cell !== "";
    if (cell === undefined || !isTried) return undefined;
    const { check } = this.field, outer = context.beginTrial();
    const result = cell === null
      ? check.parse(cell, context, this.#target)
      : check.parseCell(cell, context, this.#target);
    return context.endTrial(outer, result);
  }

  /** Whether the check's result for an empty cell comes before the fallback. */
  #isValue(
    cell: unknown,
    result: Parsed,
    context: ParseContext,
    hasFallback: boolean,
  ): boolean {
    const { acceptsNull, isOpaque } = this.cellRules;
    if (cell === null) {
      return result === null || acceptsNull && result !== INVALID;
    }
    if (isOpaque && context.options.empty !== "keep") {
      return result === cell || result === "";
    }
    return result !== INVALID || !hasFallback && !isOpaque;
  }

  /** Reports the newest issue as this field's. */
  reject(value: unknown, context: ParseContext): Parsed {
    return this.#finish(value, INVALID, context, context.issues.length - 1);
  }

  #parseStored(
    { value, origin }: StoredValue,
    context: ParseContext,
    key: string,
  ): Parsed {
    const outer = context.origin;
    context.origin = origin;
    const result = this.applyCheck(value, context, key);
    context.origin = outer;
    return result;
  }

  #parseNothing(value: unknown, context: ParseContext, key: string): Parsed {
    const { check, isChecked, hasDefault, factory, default: fallback } =
      this.field;
    if (value === undefined || hasDefault || check.isOptional) {
      return this.applyCheck(factory ? factory() : fallback, context, key);
    }
    // JSON leaves `undefined` out, so a check that accepts it accepts a missing key.
    const first = context.issues.length;
    let result = check.parse(undefined, context, this.#target);
    context.dropIssues(first);
    if (result === INVALID || !isChecked) {
      result = context.addIssue(TypeError, "it is missing");
    }
    return this.#finish(undefined, result, context, first, key);
  }

  /** Puts the key before the paths of the issues from `first` on, and notes a secret. */
  #finish(
    value: unknown,
    result: Parsed,
    context: ParseContext,
    first: number,
    key = this.field.name,
  ): Parsed {
    const { name, isSecret } = this.field;
    if (isSecret) context.noteSecrets(value, result);
    if (this.mayConvert) context.closeField(name);
    if (result === INVALID) context.prefixPath(key, first, this);
    return result;
  }
}

function emitIsNothing(x: string): string {
  return `${x} === undefined || ${x} === $MISSING`;
}

/** A quick test that a cell is not empty: its first character is visible ASCII. */
function startsVisibly(cell: unknown): boolean {
  if (typeof cell !== "string" || cell === "") return false;
  const code = cell.charCodeAt(0);
  return code > 0x20 && code < 0x7f;
}
