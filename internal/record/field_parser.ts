// How one field's value is parsed: its default, its check, and the path of its
// issues. The interpreter and the generated code both call this, so that each rule
// is written once.

import type { Check } from "../checks/check.ts";
import {
  INVALID,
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
import type { FieldInfo } from "../checks/field_info.ts";
import { ForeignCheck } from "../checks/foreign/foreign.ts";
import type { IssueField } from "../checks/raw_issue.ts";
import { holdsSecret } from "../checks/secrets/in_checks.ts";
import { someOutsideRecords } from "../checks/walk.ts";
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
  /** For speed: whether a valid value needs no parse. A secret must still be noted. */
  readonly #isFullyTested: boolean;
  /** These are decided on first use, since a lazy check may not be defined before that. */
  #mayConvert: boolean | undefined;
  #holdsSecret: boolean | undefined;

  constructor(field: FieldInfo, target: Target) {
    this.field = field;
    this.target = target;
    this.#isFullyTested = field.check.isFullyTested && !field.isSecret;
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
      !(conversions && this.#uses((check) => Boolean(origin(check, value))));
    return isNothing ? value : new StoredValue(value, origin);
  }

  /** Whether the check lets any value through, so that MISSING or `kw` would pass. */
  get acceptsAnything(): boolean {
    return this.field.check.isValidAsIs(MISSING);
  }

  /** Applies the default, then the check. Issues get `key`, or the name, before their paths. */
  parse(value: unknown, context: ParseContext, key?: string): Parsed {
    if (value === undefined || value === MISSING) {
      return this.#parseNothing(value, context, key);
    }
    if (StoredValue.is(value)) {
      return this.#parseStored(value, context, key);
    }
    if (this.#isFullyTested && this.field.check.isValidAsIs(value)) {
      return value;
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
    key?: string,
  ): Parsed {
    const first = context.issues.length;
    const result = this.field.check.parse(value, context, this.target);
    return this.finish(value, result, context, first, key);
  }

  #parseStored(
    { value, origin }: StoredValue,
    context: ParseContext,
    key?: string,
  ): Parsed {
    const outer = context.origin;
    context.origin = origin;
    const result = this.applyCheck(value, context, key);
    context.origin = outer;
    return result;
  }

  #parseNothing(value: unknown, context: ParseContext, key?: string): Parsed {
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
