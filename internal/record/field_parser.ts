// How one field's value is parsed: its default, its check, and the path of its
// issues. The interpreter and the generated code both call this, so that each rule
// is written once.

import {
  type Check,
  type FieldInfo,
  holdsSecret,
  someOutsideRecords,
} from "../checks/check.ts";
import {
  INVALID,
  type IssueField,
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
  readonly target: Target;
  /** These are decided on first use, since a lazy check may not be defined before that. */
  #mayConvert: boolean | undefined;
  #holdsSecret: boolean | undefined;

  constructor(field: FieldInfo, target: Target) {
    this.field = field;
    this.target = target;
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
      this.emitFinished(
        emitter,
        emitter.parse(check, x, this.target),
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

  /** Runs a statement that parses a variable, and then does what `finish` does. */
  emitFinished(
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
    const result = this.field.check.parse(value, context, this.target);
    return this.finish(value, result, context, first, key);
  }

  /** Applies the check alone, as an assignment does. */
  applyCheck(
    value: unknown,
    context: ParseContext,
    key = this.field.name,
  ): Parsed {
    const first = context.issues.length;
    const result = this.field.check.parse(value, context, this.target);
    return this.finish(value, result, context, first, key);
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
    let result = check.parse(undefined, context, this.target);
    context.dropIssues(first);
    if (result === INVALID || !isChecked) {
      result = context.addIssue(TypeError, "it is missing");
    }
    return this.finish(undefined, result, context, first, key);
  }

  /** Puts the key before the paths of the issues from `first` on, and notes a secret. */
  finish(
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
