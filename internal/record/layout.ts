// The one description of a class: its fields, its mode, and what its authors
// wrote. Everything that can be refused about a class is refused here, once.

import { ValueError } from "../errors.ts";
import { Binder } from "../inspect/binder.ts";
import type { Declared } from "../inspect/declared.ts";
import { defineHidden, nameOf } from "../values.ts";
import { misuse } from "./faults.ts";
import { faultOfName, Slot } from "./field.ts";
import { admit, hasMember, isRecordClass, revoke } from "./guard.ts";

import { brief, repr } from "./repr.ts";
import { addPlaces } from "./tuple.ts";
import { readWritten, type Written } from "./written.ts";

const MAX_FIELDS = 4096;

/** A Structure class, as the engine sees it. */
export interface Class {
  new (...args: unknown[]): object;
  readonly prototype: object;
  readonly _fields?: unknown;
}

/** What a class says beyond `_fields`, by way of `withFields` or `namedtuple`. */
export interface Declaration {
  readonly names?: readonly string[];
  readonly slots?: readonly Slot[];
  readonly frozen?: boolean | undefined;
  readonly checkAssignment?: boolean | undefined;
  readonly isTuple?: boolean;
}

const layouts = new WeakMap<object, Layout>();

export class Layout {
  readonly owner: Class;
  /** A base class may leave its fields to its subclasses. */
  readonly hasFields: boolean;
  readonly slots: readonly Slot[];
  readonly names: readonly string[];
  readonly positions: ReadonlyMap<string, number>;
  /** The fewest arguments that a call by position may have. */
  readonly least: number;
  readonly frozen: boolean;
  readonly checkAssignment: boolean;
  readonly isTuple: boolean;
  /** One for each class from Structure's child down to the owner. */
  readonly written: readonly Written[];
  /** The parameters of the nearest hand-written constructor, if there is one. */
  readonly parameters: readonly Declared[] | undefined;
  /** The positions of the fields that this constructor takes as themselves. */
  readonly taken: readonly number[];
  /** The positions of those that it has defaults for. */
  readonly supplied: ReadonlySet<number>;
  /** The constructors that fill the fields after a bare `super()`, in turn. */
  readonly fillers: readonly Written[];
  #binder: Binder | undefined;
  #fields: readonly Slot[] | undefined;

  constructor(owner: Class, parent: Layout | undefined, own: Declaration) {
    this.owner = owner;
    // A class that is described again keeps its checks and its mode.
    const basis = layouts.get(owner) ?? parent;
    const names = own.names ?? owner._fields;
    this.hasFields = names !== undefined;
    this.names = this.hasFields ? checkNames(owner, names) : [];
    this.positions = new Map(this.names.map((name, at) => [name, at]));
    this.slots = own.slots ??
      this.names.map((name) =>
        basis?.slot(name) ?? parent?.slot(name) ?? new Slot(name)
      );
    this.least = this.slots.findLastIndex((slot) => !slot.optional) + 1;
    this.frozen = own.frozen ?? basis?.frozen ?? false;
    this.checkAssignment = own.checkAssignment ?? basis?.checkAssignment ??
      true;
    this.isTuple = own.isTuple ?? basis?.isTuple ?? false;
    this.written = parent ? [...parent.written, readWritten(owner)] : [];

    const constructors = this.written.filter(({ parameters }) => parameters);
    this.parameters = constructors.at(-1)?.parameters;
    this.taken = [
      ...new Set(this.parameters?.flatMap((p, at) => this.#takenBy(p, at))),
    ];
    this.supplied = new Set(
      this.parameters?.flatMap((p, at) =>
        p.default === undefined || p.pattern
          ? []
          : this.positions.get(p.name) ?? at
      ),
    );
    this.fillers = constructors[0]?.passesNothing
      ? constructors.filter((written) => this.#fills(written))
      : [];
    this.#checkClassFields();
    this.#checkMembers();
  }

  /** Binds a call to the fields. */
  get binder(): Binder {
    return this.#binder ??= new Binder(
      nameOf(this.owner),
      this.slots.map(toParameter),
    );
  }

  /** The slots for callers outside. A frozen array is too slow for use inside. */
  get fields(): readonly Slot[] {
    return this.#fields ??= Object.freeze([...this.slots]);
  }

  slot(name: string): Slot | undefined {
    return this.slots[this.positions.get(name) ?? -1];
  }

  /** Whether a field is an accessor, which checks what is assigned to it. */
  isGuarded(slot: Slot): boolean {
    return slot.isChecked && this.checkAssignment && !this.frozen;
  }

  /** Refuses a class that has no fields to make a record of. */
  requireFields(): this {
    if (this.hasFields) return this;
    throw new TypeError(
      `Cannot use ${nameOf(this.owner)}: it has no _fields; ` +
        "declare them, or use setFields or withFields",
    );
  }

  /** Whether a bare assignment is all that any field needs. */
  get #isPlain(): boolean {
    return !this.frozen &&
      this.slots.every((slot) => !slot.isChecked && !slot.optional);
  }

  #takenBy({ name, kind, pattern }: Declared, at: number): number[] {
    if (kind === "varPositional") return [...this.positions.values()].slice(at);
    return [...pattern?.keys.keys() ?? [name]].flatMap((key) =>
      this.positions.get(key) ?? []
    );
  }

  #fills({ callsInit, assigned, parameters }: Written): boolean {
    return callsInit || this.#isPlain && (
          this.names.some((name) => assigned.has(name)) ||
          // As with `Object.assign(this, { x, y })` after `setFields()`.
          parameters!.length > 0 &&
            parameters!.every(({ name }) => this.positions.has(name))
        );
  }

  /** A class field is defined after Structure's constructor has done its work. */
  #checkClassFields(): void {
    for (const written of this.written) {
      for (const name of written.classFields) {
        const subject = `the class field ${written.className}.${name}`;
        if (this.positions.has(name)) {
          const isRefilled = this.#isPlain && written.assigned.has(name) ||
            written.callsInit && this.fillers.includes(written);
          if (isRefilled) continue;
          refuse(
            this.owner,
            `${subject} would wipe the field's value or check; ` +
              `write "declare ${name}" instead`,
          );
        } else if (this.frozen) {
          refuse(
            this.owner,
            `${subject} cannot be added to a frozen record; ` +
              "make it #private or a field",
          );
        }
      }
    }
  }

  /** A field is an own property, so it would hide a member of the same name. */
  #checkMembers(): void {
    for (const name of this.names) {
      if (hasMember(this.owner.prototype, name)) {
        refuse(
          this.owner,
          `the field ${name} would hide its accessor or method of that name`,
        );
      }
    }
  }
}

function refuse(owner: Class, reason: string): never {
  throw new TypeError(`Cannot define ${nameOf(owner)}: ${reason}`);
}

function checkNames(owner: Class, names: unknown): readonly string[] {
  const action = `define ${nameOf(owner)}`;
  if (!Array.isArray(names)) {
    throw misuse(action, "_fields to be an array of names", names);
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
      : faultOfName(name);
    if (fault) refuse(owner, fault);
    seen.add(name);
  }
  return [...seen];
}

/** A field as a signature shows it. */
export function toParameter(slot: Slot): Declared {
  const { name, optional, factory } = slot;
  const fallback = factory
    ? "<factory>"
    : optional
    ? repr(slot.default)
    : undefined;
  return {
    name,
    kind: "positionalOrKeyword",
    default: fallback,
    pattern: undefined,
    text: optional ? `${name} = ${fallback}` : name,
  };
}

/** Opens a prototype to the names that its records may be assigned. */
function prepare(layout: Layout, before: readonly string[]): void {
  const { prototype } = layout.owner;
  const written = layout.written.at(-1);

  for (const name of before) {
    if (!layout.positions.has(name) && !hasMember(prototype, name)) {
      revoke(prototype, name);
    }
  }
  for (const name of layout.names) admit(prototype, name);
  // Some compilers turn a class field into an assignment.
  if (written !== undefined && written.parameters === undefined) {
    for (const name of [...written.classFields, ...written.assigned]) {
      if (!(name in prototype)) admit(prototype, name);
    }
  }
  if (layout.isTuple && Object.hasOwn(layout.owner, "_fields")) {
    addPlaces(prototype, layout.names);
  }
  if (layout.positions.has("toString")) {
    defineHidden(prototype, Symbol.toPrimitive, function (this: object) {
      return repr(this);
    });
  }
}

/** Describes a class afresh. If it is refused, nothing has changed. */
export function describe(Class: Class, own: Declaration = {}): Layout {
  const Parent = Object.getPrototypeOf(Class);
  const parent = isRecordClass(Parent) ? layoutOf(Parent) : undefined;
  const previous = layouts.get(Class);
  const layout = new Layout(Class, parent, own);
  prepare(layout, [...parent?.names ?? [], ...previous?.names ?? []]);
  layouts.set(Class, layout);
  return layout;
}

export function layoutOf(Class: Class): Layout {
  const layout = layouts.get(Class);
  return layout?.hasFields || layout && Class._fields === undefined
    ? layout
    : describe(Class);
}
