// The one description of a class: its fields, its mode and its rules. All that
// its records can do is derived from it.

import type { Member } from "../checks/check.ts";
import { ValueError } from "../errors.ts";
import { type Keyed, nameOf } from "../objects.ts";
import { argumentError, brief } from "../values/repr.ts";
import { readSource, type Source } from "./constructors/source.ts";
import { DeclaredField, problemWithName } from "./field.ts";

const MAX_FIELDS = 4096;

/** A Structure class, as the module sees it. */
export interface Class {
  new (...args: unknown[]): object;
  readonly prototype: object;
  readonly _fields?: unknown;
}

/** A class's `check`. */
export type Rule = (fields: Keyed) => unknown;

/** What a class says beyond `_fields`. Only a call that makes one gives `fields`. */
export interface Declaration {
  readonly names?: readonly string[];
  readonly fields?: readonly DeclaredField[];
  readonly frozen?: boolean | undefined;
  readonly checkAssignment?: boolean | undefined;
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
  readonly fields: readonly DeclaredField[];
  readonly members: readonly Member[];
  readonly names: readonly string[];
  readonly positions: ReadonlyMap<string, number>;
  /** The positions by alias as well as by name. */
  readonly keys: ReadonlyMap<string, number>;
  /** The fewest arguments that a call by position may have. */
  readonly least: number;
  readonly isFrozen: boolean;
  readonly checksAssignment: boolean;
  readonly isTuple: boolean;
  readonly isByName: boolean;
  /** Its parents' rules, then its own. */
  readonly rules: readonly Rule[];
  /** What was written by hand, from Structure's child down to the owner. */
  readonly sources: readonly Source[];
  /** False once `setFields` or `createInit` has described the class again. */
  isCurrent = true;

  /** A class that is described again keeps the checks and the mode it had `before`. */
  constructor(
    owner: Class,
    own: Declaration,
    parent?: ClassInfo,
    before?: ClassInfo,
  ) {
    const basis = before ?? parent;
    const names = own.names ?? owner._fields;
    this.owner = owner;
    this.hasFields = names !== undefined;
    this.isGenerated = before?.isGenerated ?? own.fields !== undefined;
    this.names = this.hasFields ? this.#requireNames(names) : [];
    this.positions = new Map(this.names.map((name, at) => [name, at]));
    this.fields = Object.freeze(
      own.fields ??
        this.names.map((name) =>
          basis?.field(name) ?? parent?.field(name) ?? new DeclaredField(name)
        ),
    );
    this.members = this.fields.map(DeclaredField.memberOf);
    this.keys = this.#addAliases();
    this.least = this.fields.findLastIndex(({ optional }) => !optional) + 1;
    this.isFrozen = own.frozen ?? basis?.isFrozen ?? false;
    this.checksAssignment = own.checkAssignment ?? basis?.checksAssignment ??
      true;
    this.isTuple = own.isTuple ?? basis?.isTuple ?? false;
    this.isByName = own.isByName || (basis?.isByName ?? false);
    this.rules = [...basis?.rules ?? [], ...own.check ? [own.check] : []];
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

  /** The constructors that do more than pass their arguments on, oldest first. */
  get constructors(): Source[] {
    return this.sources.filter(({ isTransparent }) => !isTransparent);
  }

  /** Whether a bare assignment is all that any field needs. */
  get isBare(): boolean {
    return !this.isFrozen && this.rules.length === 0 &&
      this.members.every(isBare);
  }

  field(name: string): DeclaredField | undefined {
    return this.fields[this.positions.get(name) ?? -1];
  }

  /** Whether a field is an accessor, which checks what is assigned to it. */
  hasAccessor({ check }: Member): boolean {
    return this.checksAssignment && !this.isFrozen &&
      (check.kind !== "any" || this.rules.length > 0);
  }

  /** Refuses a class that has no fields to make a record of. */
  requireFields(): this {
    if (this.hasFields) return this;
    throw new TypeError(
      `Cannot use ${this.name}: it has no _fields; declare them, or use setFields or withFields`,
    );
  }

  refuse(reason: string): never {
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
      const fault = seen.has(name)
        ? `${brief(name)} is listed twice`
        : problemWithName(name);
      if (fault) this.refuse(fault);
      seen.add(name);
    }
    return [...seen];
  }

  #addAliases(): ReadonlyMap<string, number> {
    const keys = new Map(this.positions);
    this.members.forEach(({ name, key, check }, at) => {
      const rival = keys.get(key) ?? at;
      if (rival !== at) {
        this.refuse(
          `${name} and ${this.names[rival]} both go by ${brief(key)}`,
        );
      }
      if (this.positions.has("toJSON") && (key !== name || check.write)) {
        this.refuse(
          `the field toJSON would hide the method that writes ${name}`,
        );
      }
      keys.set(key, at);
    });
    return keys;
  }
}

export function isBare({ check, hasDefault }: Member): boolean {
  return check.kind === "any" && !hasDefault;
}
