// Reads an HTML form into a record. Saving an untouched form changes nothing, and
// every edit is stored or is an issue. Each issue has the path of its input.

import {
  type AnyField,
  asJson,
  equals,
  field,
  is,
  type Issue,
  isValidationError,
  pick,
  replace,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../mod.ts";

type Data = FormData | URLSearchParams;
type Cell = string | File;
type Values = Record<string, unknown>;

/** Reads one field: from its input, or from the inputs of a nested form. */
interface Reader {
  read(data: Data, name: string, old: unknown, rest: unknown): unknown;
  isBlank(data: Data, name: string, old: unknown): boolean;
}

/** No value: the old value of a new record's field, and a result that means "default". */
const NONE = Symbol("none");

function errorOf(issues: Issue[]) {
  const lines = issues.map((i) => `${i.path.join(".")}: ${i.message}`);
  return Object.assign(new ValueError(lines.join("\n")), { issues });
}

const withLf = (text: string) => text.replace(/\r\n?/g, "\n");
const isList = (value: unknown) => Array.isArray(value) || value instanceof Set;

/** The texts that a page shows for a value. An object, such as a Date, stays as it is. */
const textsOf = (value: unknown) =>
  (isList(value) ? [...value] : [value]).map((item) =>
    item && typeof item === "object" ? item : withLf(String(item ?? ""))
  );

/** The check of one field, without its default. */
function checkerOf({ check, secret, default: fixed, factory }: AnyField) {
  const value = field(check ?? is.any(), { secret });
  const Box = Structure.withFields({ value });
  const hasDefault = fixed !== undefined || factory !== undefined;
  /** Whether the model would store this very value. */
  function holds(value: unknown) {
    if (value === undefined && hasDefault) return false;
    try {
      return equals(Box.from({ value }).value, value);
    } catch {
      return false;
    }
  }
  const firstHeld = (...values: unknown[]) =>
    [...values, NONE].find((value) => value === NONE || holds(value));
  return { Box, hasDefault, holds, firstHeld };
}

function inputReader(own: AnyField): Reader {
  const { Box, hasDefault, holds, firstHeld } = checkerOf(own);
  const isBlankCell = (cell: Cell) =>
    typeof cell === "string"
      ? cell === "" || cell.trim() === "" && !holds(cell)
      : cell.name === "" && cell.size === 0;

  function readFilled(cells: Cell[]) {
    const row = new FormData();
    for (const cell of cells) row.append("value", cell);
    const { value } = Box.fromRow(row, { empty: "keep" });
    if (holds(value)) return value;
    throw new TypeError(`The check of ${own.name} would convert a value twice`);
  }

  function readBlank(cells: Cell[], old: unknown) {
    // A page cannot fill in a file input, and must not fill in a password.
    const showedNothing = own.secret || typeof cells[0] !== "string" ||
      textsOf(old).every((text) => text === "");
    if (old !== NONE && showedNothing) return old;
    const value = firstHeld(null, undefined, "", [], new Set());
    if (value !== NONE) return value;
    throw errorOf([{ message: "it is required", path: [] }]);
  }

  /** A checkbox that is not ticked sends nothing, and neither does a disabled input. */
  function readUnsent(old: unknown) {
    const sample = old !== NONE || holds("")
      ? old
      : own.factory?.() ?? own.default ?? firstHeld(true, [], new Set());
    if (typeof sample === "boolean") return Box.from({ value: false }).value;
    const emptied = isList(sample) && Box.from({ value: [] });
    // A list that a codec writes as one text has a text input, not checkboxes.
    if (emptied && isList(asJson(emptied).value)) return emptied.value;
    return old !== NONE || hasDefault ? old : readFilled([]);
  }

  return {
    read(data, name, old) {
      const cells = data.getAll(name)
        .map((cell) => typeof cell === "string" ? withLf(cell) : cell);
      if (cells.length === 0) return readUnsent(old);
      const isBlank = cells.every(isBlankCell);
      const value = isBlank ? readBlank(cells, old) : readFilled(cells);
      return old !== NONE && equals(textsOf(old), cells) ? old : value;
    },
    isBlank: (data, name, old) =>
      data.has(name)
        ? data.getAll(name).every(isBlankCell)
        : typeof old === "boolean" || isList(old) || (old ?? "") === "",
  };
}

class Form<T extends object = object, Rest = never> {
  readonly #Model: typeof Structure;
  readonly #readers = new Map<string, Reader>();
  /** All names that may be sent, those of the nested forms too. */
  readonly #names: Set<string>;

  constructor(Model: object, names: string[], options: Options<string>) {
    const nested = new Map(Object.entries(options.nested ?? {}));
    this.#Model = Model as typeof Structure;
    this.#names = new Set([...names, ...options.skip ?? []]);
    const listed = pick(this.#Model, ...names, ...nested.keys());
    for (const [name, own] of Object.entries(listed)) {
      const form = nested.get(name);
      this.#readers.set(name, form ? form.#asReader(own) : inputReader(own));
      for (const inner of form ? form.#names : []) {
        this.#names.add(`${name}.${inner}`);
      }
    }
  }

  /** Returns a changed copy of the record, or throws a validation error. */
  edit(record: T, data: Data): T {
    return this.#submit(data, record as Values, {}) as T;
  }

  /** `rest` has the fields that the form does not. */
  create(data: Data, ...[rest]: object extends Rest ? [Rest?] : [Rest]): T {
    return this.#submit(data, undefined, rest ?? {}) as T;
  }

  #submit(data: Data, record: Values | undefined, rest: Values) {
    const { issues, save } = this.#read(data, "", record, rest);
    for (const name of new Set(data.keys())) {
      if (this.#names.has(name)) continue;
      issues.push({ message: "no such input", path: name.split(".") });
    }
    return save();
  }

  #read(data: Data, prefix: string, record: Values | undefined, rest: Values) {
    const changes: Values = {}, issues: Issue[] = [];
    for (const [name, reader] of this.#readers) {
      const old = record ? record[name] : NONE;
      try {
        const value = reader.read(data, prefix + name, old, rest[name]);
        if (!equals(value, old)) changes[name] = value;
      } catch (error) {
        if (!isValidationError(error)) throw error;
        const isInput = this.#names.has(name);
        for (const { message, path } of error.issues) {
          issues.push({ message, path: isInput ? [name] : [name, ...path] });
        }
      }
    }
    // All changes are stored at once, so that the model's rule sees the whole result.
    const save = () => {
      if (issues.length > 0) throw errorOf(issues);
      if (record) return replace(record, changes);
      return this.#Model.from({ ...rest, ...changes });
    };
    return { issues, save, isEdited: !equals([changes, issues], [{}, []]) };
  }

  /** This form, nested in another as its field `own`. */
  #asReader(own: AnyField): Reader {
    const { firstHeld } = checkerOf(own);
    const isBlank: Reader["isBlank"] = (data, outer, old) =>
      [...this.#readers].every(([name, reader]) =>
        reader.isBlank(data, `${outer}.${name}`, Object(old)[name])
      );
    const read: Reader["read"] = (data, name, old, rest) => {
      const record = old instanceof this.#Model ? Object(old) : undefined;
      const form = this.#read(data, `${name}.`, record, Object(rest));
      if (record && !form.isEdited) return record;
      if (!isBlank(data, name, record)) return form.save();
      const absent = record || old === NONE ? firstHeld(null, undefined) : old;
      return absent === NONE ? form.save() : absent;
    };
    return { read, isBlank };
  }
}

interface Options<Nested extends string> {
  /** Forms for nested records. Their inputs have names such as `address.city`. */
  nested?: Record<Nested, Form>;
  /** Names that are sent but are no field's, such as a CSRF token's. */
  skip?: string[];
}

/** A form that has an input for each of these fields of a model. */
export function formOf<
  T extends object,
  Inputs,
  Name extends keyof Inputs & string,
  Nested extends keyof Inputs & string = never,
>(
  Model: StandardSchema<Inputs, unknown> & { readonly prototype: T },
  names: Name[],
  options: Options<Nested> = {},
): Form<T, Omit<Inputs, Name | Nested> & { [Key in Nested]?: object }> {
  return new Form(Model, names, options);
}
