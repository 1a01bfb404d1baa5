// Reads an HTML form into a record. An input's issue has the path of that input.
//
// Saving an untouched form changes nothing, and every edit is stored or is an issue.
// That holds only for the pages that the table in docs/forms.md allows. It excludes an
// optional record that has a secret, and a secret record that has a checkbox.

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

const MAX_ISSUES = 100;

function errorOf(all: readonly Issue[]) {
  const issues = all.slice(0, MAX_ISSUES);
  const lines = issues.map((i) => `${i.path.join(".")}: ${i.message}`);
  if (all.length > MAX_ISSUES) lines.push("(and there are more issues)");
  return Object.assign(new ValueError(lines.join("\n")), { issues });
}

/** What a function returns, or `fallback` if it throws. */
function tryOr(work: () => unknown, fallback: unknown): unknown {
  try {
    return work();
  } catch {
    return fallback;
  }
}

const withLf = (text: string) => text.replace(/\r\n?/g, "\n");
const isList = (value: unknown) => Array.isArray(value) || value instanceof Set;
const itemsOf = (value: unknown) => isList(value) ? [...value] : [value];

/** The texts that a page shows for a value. An object, such as a File, stays as it is. */
const textsOf = (value: unknown) =>
  itemsOf(value).map((item) =>
    item && typeof item === "object" ? item : withLf(String(item ?? ""))
  );

/** Whether a check has only trimmed the cells, or changed their case. */
function isTidied(value: unknown, cells: Cell[]) {
  const tidy = (item: unknown) =>
    typeof item === "string" ? item.trim().toLowerCase() : item;
  return equals(itemsOf(value).map(tidy), cells.map(tidy));
}

/** The issue, with its message hidden if that quotes a part of `secret`. */
function masked({ message, path }: Issue, secret: unknown): Issue {
  // The module masks the message of any check on a secret field.
  const value = field(is.where(is.any(), () => message), { secret: true });
  const { validate } = Structure.withFields({ value })["~standard"];
  return {
    message: Object(validate({ value: secret })).issues[0].message,
    path,
  };
}

/** The check of one field, without its default. */
function checkerOf({ check, secret, default: fixed, factory }: AnyField) {
  const Box = Structure.withFields({
    value: field(check ?? is.any(), { secret }),
  });
  const hasDefault = fixed !== undefined || factory !== undefined;
  /** What the model would store for a value. It may throw a validation error. */
  const store = (value: unknown) => Box.from({ value }).value;
  const jsonOf = (value: unknown) => asJson(Box.from({ value })).value;
  /** Whether the model would store this very value. */
  function holds(value: unknown) {
    if (value === undefined && hasDefault) return false;
    return equals(tryOr(() => store(value), NONE), value);
  }
  const firstHeld = (...values: unknown[]) =>
    [...values, NONE].find((value) => value === NONE || holds(value));
  return { Box, hasDefault, store, jsonOf, holds, firstHeld };
}

function inputReader(own: AnyField): Reader {
  const { Box, hasDefault, store, jsonOf, holds, firstHeld } = checkerOf(own);

  function isBlankCell(cell: Cell) {
    if (typeof cell !== "string") return cell.name === "" && cell.size === 0;
    return cell === "" || cell.trim() === "" && !holds(cell);
  }

  /** A page shows a codec's encoded text: `5.00`, where 500 cents are stored. */
  function shownFor(old: unknown) {
    const json = holds(old) ? tryOr(() => jsonOf(old), old) : old;
    return textsOf(typeof json === "string" || isList(json) ? json : old);
  }

  function isUntouched(cells: Cell[], old: unknown) {
    if (old === NONE) return false;
    const shown = shownFor(old);
    if (equals(shown, cells)) return true;
    // Checkboxes send a Set in the page's order, perhaps after a hidden blank.
    const ticked = new Set(cells.filter((cell) => !isBlankCell(cell)));
    return old instanceof Set && equals(new Set(shown), ticked);
  }

  function parse(cells: Cell[]) {
    const row = new FormData();
    for (const cell of cells) row.append("value", cell);
    const { value } = Box.fromRow(row, { empty: "keep" });
    if (holds(value)) return value;
    // Trimming may have made the text too short. This throws that check's issue.
    if (isTidied(value, cells)) store(value);
    throw new TypeError(`The check of ${own.name} would convert a value twice`);
  }

  /** A blank is no item of a Set. An array keeps its blanks, since lists may be parallel. */
  function readFilled(cells: Cell[]) {
    const filled = cells.filter((cell) => !isBlankCell(cell));
    if (filled.length === cells.length) return parse(cells);
    const withBlanks = tryOr(() => parse(cells), NONE);
    if (withBlanks !== NONE && !(withBlanks instanceof Set)) return withBlanks;
    const withoutBlanks = parse(filled);
    return withoutBlanks instanceof Set ? withoutBlanks : parse(cells);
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

  /** A list that a codec writes as one text has a text input, not checkboxes. */
  const isCheckboxGroup = (value: unknown) =>
    isList(value) && isList(jsonOf([]));

  /** A checkbox that is not ticked sends nothing. Any other field keeps its value. */
  function readUnsent(old: unknown) {
    if (typeof old === "boolean") return store(false);
    if (isCheckboxGroup(old)) return store([]);
    return old;
  }

  /** A new record has no old value, so its default or its check tells the kind of input. */
  function readUnsentForNew() {
    const leaveOut = () => hasDefault ? NONE : parse([]);
    const isText = holds("");
    if (isText) return leaveOut();

    const declared = own.factory?.() ?? own.default;
    // Another library's schema may have a default of its own.
    const fallback = declared ?? tryOr(() => store(undefined), null) ?? null;
    const absent = firstHeld(undefined, null);
    const isUnanswered = holds(true) && absent !== NONE && fallback === null;
    if (isUnanswered) return absent;

    const sample = declared ?? firstHeld(true, [], new Set());
    if (typeof sample === "boolean") return store(false);
    if (isCheckboxGroup(sample)) return store([]);
    return leaveOut();
  }

  return {
    read(data, name, old) {
      const cells = data.getAll(name)
        .map((cell) => typeof cell === "string" ? withLf(cell) : cell);
      if (cells.length === 0 && old === NONE) return readUnsentForNew();
      if (cells.length === 0) return readUnsent(old);
      if (isUntouched(cells, old)) return old;
      if (cells.every(isBlankCell)) return readBlank(cells, old);
      return readFilled(cells);
    },
    isBlank(data, name, old) {
      if (data.has(name)) return data.getAll(name).every(isBlankCell);
      const isUnticked = typeof old === "boolean" || isList(old);
      return isUnticked || (old ?? "") === "";
    },
  };
}

class Form<T extends object = object, Rest = never> {
  readonly #Model: typeof Structure;
  readonly #readers = new Map<string, Reader>();
  /** All names that may be sent, those of the nested forms too. */
  readonly #names: Set<string>;
  /** Whether it is nested in a secret field, which makes all its own fields secret. */
  readonly #isSecret: boolean;
  readonly #asSecret: () => Form;

  constructor(
    Model: object,
    names: string[],
    options: Options<string>,
    isSecret = false,
  ) {
    const nested = new Map(Object.entries(options.nested ?? {}));
    this.#Model = Model as typeof Structure;
    this.#names = new Set([...names, ...options.skip ?? []]);
    this.#isSecret = isSecret;
    this.#asSecret = () => new Form(Model, names, options, true);
    const listed = pick(this.#Model, ...names, ...nested.keys());
    for (const [name, declared] of Object.entries(listed)) {
      const own = isSecret ? { ...declared, secret: true } : declared;
      const form = nested.get(name);
      if (form) this.#nest(own.secret ? form.#asSecret() : form, name, own);
      else this.#readers.set(name, inputReader(own));
    }
  }

  #nest(form: Form, name: string, own: AnyField) {
    this.#readers.set(name, form.#asReader(own));
    for (const inner of form.#names) this.#names.add(`${name}.${inner}`);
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
    const save = () => {
      if (issues.length > 0) throw errorOf(issues);
      return this.#save(record, rest, changes);
    };
    const isEdited = issues.length > 0 || Object.keys(changes).length > 0;
    return { issues, save, isEdited };
  }

  /** All changes are stored at once, so that the model's rule sees the whole result. */
  #save(record: Values | undefined, rest: Values, changes: Values) {
    try {
      if (record) return replace(record, changes);
      return this.#Model.from({ ...rest, ...changes });
    } catch (error) {
      if (!this.#isSecret || !isValidationError(error)) throw error;
      const secret = [record, rest, changes];
      throw errorOf(error.issues.map((issue) => masked(issue, secret)));
    }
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
      const isUntouched = record && !form.isEdited;
      if (isUntouched) return record;
      const isFilled = !isBlank(data, name, record);
      if (isFilled) return form.save();
      const showedNothing = old !== NONE && (own.secret || !record);
      if (showedNothing) return old;
      const absent = firstHeld(null, undefined);
      const isRequired = absent === NONE;
      if (isRequired) return form.save();
      return absent;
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
