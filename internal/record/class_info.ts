// The one description of a class: its fields, its mode and its rules. Its
// RecordMethods are derived from this.

import type { Check } from "../checks/check.ts";
import type { FieldInfo } from "../checks/field_info.ts";
import { ValueError } from "../errors.ts";
import { Lazy } from "../lazy.ts";
import { type Keyed, nameOf } from "../objects.ts";
import type { UnknownKeys } from "../options.ts";
import { argumentError, brief } from "../values/repr.ts";
import { readSource, type Source } from "./constructors/source.ts";
import { ConversionStore } from "./conversion_store.ts";
import { FieldDeclaration, problemWithName } from "./field.ts";
import { FieldParser } from "./field_parser.ts";

const MAX_FIELDS = 4096;

/** A Structure class, as the module sees it. */
export interface Class {
  new (...args: unknown[]): object;
  readonly prototype: object;
  readonly _fields?: unknown;
}

/** The function in a class's `check` option. */
export type Rule = (fields: Keyed) => unknown;

/** What a class says beyond `_fields`. */
export interface ClassDeclaration {
  /** Given by `setFields`. */
  readonly names?: readonly string[];
  /** Given by `withFields` and `namedtuple`, as are the rest. */
  readonly declarations?: readonly FieldDeclaration[];
  readonly frozen?: boolean | undefined;
  readonly checkAssignment?: boolean | undefined;
  readonly unknown?: UnknownKeys | undefined;
  readonly check?: Rule | undefined;
  readonly isTuple?: boolean;
  readonly isByName?: boolean;
}

export class ClassInfo {
  readonly owner: Class;
  /** A base class may leave its fields to its subclasses. */
  readonly hasFields: boolean;
  /** Whether `withFields` or `namedtuple` made the class. */
  readonly isGenerated: boolean;
  /** What the public function `fields` returns. */
  readonly declarations: readonly FieldDeclaration[];
  readonly fields: readonly FieldInfo[];
  readonly parsers: readonly FieldParser[];
  readonly names: readonly string[];
  readonly positions: ReadonlyMap<string, number>;
  /** The positions by alias as well as by name. */
  readonly positionsByKey: ReadonlyMap<string, number>;
  /** The fewest arguments that a call by position may have. */
  readonly requiredCount: number;
  readonly isFrozen: boolean;
  readonly checksAssignment: boolean;
  readonly unknownKeys: UnknownKeys;
  readonly isTuple: boolean;
  readonly isByName: boolean;
  /** Only a class whose checks may convert has one. A lazy check is not known at once. */
  readonly conversions = new Lazy(() => {
    const parsers = this.parsers.filter(({ mayConvert }) => mayConvert);
    const names = parsers.map(({ field }) => field.name);
    return names.length > 0 ? new ConversionStore(names) : undefined;
  });
  /** Its parents' rules, then its own. */
  readonly rules: readonly Rule[];
  /** The hand-written classes, from Structure's child down to the owner. */
  readonly sources: readonly Source[];
  /** False once `setFields` or `createInit` has described the class again. */
  isCurrent = true;

  /** A class that is described again keeps the checks and the mode it had `before`. */
  constructor(
    owner: Class,
    own: ClassDeclaration,
    parent?: ClassInfo,
    before?: ClassInfo,
  ) {
    const basis = before ?? parent;
    const names = own.names ?? owner._fields;
    this.owner = owner;
    this.hasFields = names !== undefined;
    this.isGenerated = before?.isGenerated ?? own.declarations !== undefined;
    this.isFrozen = own.frozen ?? basis?.isFrozen ?? false;
    this.checksAssignment = own.checkAssignment ?? basis?.checksAssignment ??
      true;
    this.unknownKeys = own.unknown ?? basis?.unknownKeys ?? "refuse";
    this.isTuple = own.isTuple ?? basis?.isTuple ?? false;
    this.isByName = own.isByName || (basis?.isByName ?? false);
    this.rules = (basis?.rules ?? []).concat(own.check ?? []);
    this.names = this.hasFields ? this.#requireNames(names) : [];
    this.positions = new Map(this.names.map((name, at) => [name, at]));
    this.declarations = Object.freeze(
      own.declarations ??
        this.names.map((name) =>
          basis?.declarationOf(name) ?? parent?.declarationOf(name) ??
            new FieldDeclaration(name)
        ),
    );
    this.fields = this.declarations.map(FieldDeclaration.infoOf);
    this.parsers = this.fields.map((field) =>
      new FieldParser(field, this.isFrozen ? "frozen" : "mutable")
    );
    this.positionsByKey = this.#addAliases();
    this.requiredCount =
      this.declarations.findLastIndex(({ optional }) => !optional) + 1;
    this.sources = parent && !this.isGenerated
      ? [...parent.sources, readSource(owner)]
      : parent?.sources ?? [];
  }

  get name(): string {
    return nameOf(this.owner);
  }

  /** Whether no constructor stands between `new` and Structure's own. */
  get isDirect(): boolean {
    return !this.sources.some(({ hasConstructor }) => hasConstructor);
  }

  /** Whether a subclass has class fields. They may read the record's, so `super` must store those. */
  get hasInitializers(): boolean {
    return this.sources.some(({ hasInitializers }) => hasInitializers);
  }

  /** The constructors that do more than pass their arguments on, oldest first. */
  get constructors(): Source[] {
    return this.sources.filter(({ isTransparent }) => !isTransparent);
  }

  /** Whether a plain assignment is all that any field needs. */
  get isUnchecked(): boolean {
    return !this.isFrozen && this.rules.length === 0 &&
      this.fields.every(isPlainField);
  }

  get children(): Check[] {
    return this.fields.map(({ check }) => check);
  }

  get hasSecretField(): boolean {
    return this.fields.some(({ isSecret }) => isSecret);
  }

  fieldNamed(name: string): FieldInfo | undefined {
    return this.fields[this.positions.get(name) ?? -1];
  }

  declarationOf(name: string): FieldDeclaration | undefined {
    return this.declarations[this.positions.get(name) ?? -1];
  }

  /** Whether a field is an accessor, which checks what is assigned to it. */
  hasAccessor({ isChecked }: FieldInfo): boolean {
    return this.checksAssignment && !this.isFrozen &&
      (isChecked || this.rules.length > 0);
  }

  /** Throws for a class that has no fields to make a record of. */
  requireFields(): this {
    if (this.hasFields) return this;
    throw new TypeError(
      `Cannot use ${this.name}: it has no _fields; declare them, or use setFields or withFields`,
    );
  }

  /** Throws the error for a class that cannot be defined. */
  fail(reason: string): never {
    throw new TypeError(`Cannot define ${this.name}: ${reason}`);
  }

  #requireNames(names: unknown): readonly string[] {
    const action = `define ${this.name}`;
    if (!Array.isArray(names)) {
      throw argumentError(action, "_fields to be an array of names", names);
    }
    if (names.length > MAX_FIELDS) {
      throw new ValueError(
        `Cannot ${action}: expected at most ${MAX_FIELDS} fields, received ${names.length}`,
      );
    }
    const seen = new Set<string>();
    for (const name of names) {
      const problem = seen.has(name)
        ? `${brief(name)} is listed twice`
        : problemWithName(name);
      if (problem) this.fail(problem);
      seen.add(name);
    }
    return [...seen];
  }

  #addAliases(): ReadonlyMap<string, number> {
    const positions = new Map(this.positions);
    this.fields.forEach(({ name, key, check }, at) => {
      const rival = positions.get(key) ?? at;
      if (rival !== at) {
        this.fail(`${name} and ${this.names[rival]} both go by ${brief(key)}`);
      }
      if (
        this.positions.has("toJSON") && (key !== name || check.needsEncoding)
      ) {
        this.fail(`the field toJSON would hide the method that writes ${name}`);
      }
      positions.set(key, at);
    });
    return positions;
  }
}

/** Whether a field has neither a check nor a default. */
export function isPlainField({ isChecked, hasDefault }: FieldInfo): boolean {
  return !isChecked && !hasDefault;
}
