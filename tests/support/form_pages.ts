// Random pages that combine the rows of the table in docs/forms.md. Each comes with what
// a user does on it, and the result that the table promises for that.

import * as fc from "fast-check";
import { formOf } from "../../docs/example/form.ts";
import { field, is, Structure } from "../../mod.ts";
import {
  CHECKBOX,
  INPUTS,
  type Kind,
  PASSWORDS,
  SET,
  UNPROMISED,
} from "./form_inputs.ts";
import { loose, MODES } from "./helpers.ts";

/** What a page may have, and where. */
export interface Table {
  inputs: Kind[];
  /** The inputs of a secret record. */
  inSecret: Kind[];
  /** Whether a secret record may have an optional field. */
  optionalInSecret: boolean;
  /** What a record that may be absent may hold, though the page does not show it. */
  hiddenInOptional: ("secret" | "secret record" | "unlisted field")[];
}

export const TABLE: Table = {
  inputs: [...INPUTS, ...UNPROMISED],
  inSecret: PASSWORDS,
  optionalInSecret: false,
  hiddenInOptional: [],
};

export const EXCLUDED_RECORDS: Record<string, Partial<Table>> = {
  "an optional record with a secret": { hiddenInOptional: ["secret"] },
  "an optional record with a secret record": {
    hiddenInOptional: ["secret record"],
  },
  "an optional record with an unlisted field": {
    hiddenInOptional: ["unlisted field"],
  },
  "a secret record with a checkbox": { inSecret: [...PASSWORDS, CHECKBOX] },
  "a secret record with a Set": { inSecret: [...PASSWORDS, SET] },
  "a secret record with an optional field": { optionalInSecret: true },
};

/** Where a field is: its input's name, and the records around it. */
interface Place {
  path: string[];
  /** Its record does not exist yet, so its input starts blank. */
  isNew: boolean;
  inOptional: boolean;
  inSecret: boolean;
  /** What the user may do with its input. */
  actions: string[];
}

/** One field of a page, after the user's edit. */
interface Part {
  entry: unknown;
  /** The form of a nested record. */
  form?: unknown;
  isListed: boolean;
  stored: unknown;
  sent: [name: string, text: string][];
  expected: unknown;
  /** The names of the inputs that must get an issue. */
  invalid: string[];
  /** Its inputs are blank, and it has no hidden value to keep. */
  isBlank: boolean;
  /** The user has cleared one of its inputs. */
  isCleared: boolean;
}

const REQUIRED = Symbol("the field may not be absent");
const MAX_DEPTH = 3;
const ANY_ACTION = ["none", "none", "type", "type", "clear", "spoil", "omit"];
/** With any action, a record whose inputs all end up blank would be rare. */
const CLEARING = ["clear", "clear", "none", "omit"];

function orAbsent(check: unknown, absent: unknown) {
  if (absent === REQUIRED) return check;
  return (absent === null ? is.nullable : is.optional)(loose(check));
}

class PageMaker {
  /** The kinds of record and of edit that the page has, to show that all are tested. */
  readonly labels = new Set<string>();

  constructor(readonly table: Table, readonly gen: fc.GeneratorValue) {}

  #draw<T>(arbitrary: fc.Arbitrary<T>): T {
    return this.gen(() => arbitrary);
  }

  #pick<T>(...choices: T[]): T {
    return choices[this.gen(fc.nat, choices.length - 1)]!;
  }

  #mayHide(what: Table["hiddenInOptional"][number], place: Place) {
    return !place.inOptional || this.table.hiddenInOptional.includes(what);
  }

  /** A field's kind of input, and its value for "absent". */
  #kindAt(place: Place): [Kind, unknown] {
    const absent = this.#pick<unknown>(REQUIRED, null, undefined);
    if (!place.inSecret) {
      const isSecret = this.#mayHide("secret", place) &&
        this.#pick(false, false, false, true);
      return [this.#pick(...isSecret ? PASSWORDS : this.table.inputs), absent];
    }
    if (this.table.optionalInSecret && absent !== REQUIRED) {
      return [{ ...this.#pick(...PASSWORDS), isSecret: false }, absent];
    }
    return [this.#pick(...this.table.inSecret), REQUIRED];
  }

  #input(place: Place): Part {
    const [kind, absent] = this.#kindAt(place), name = place.path.join(".");
    const hasDefault = this.#pick(false, true),
      fallback = this.#draw(kind.typed);
    const entry = loose(field)(orAbsent(kind.check, absent), {
      // The fields of a secret record need not say that they are secret.
      secret: kind.isSecret === true &&
        (!place.inSecret || this.#pick(false, true)),
      ...hasDefault && { factory: () => fallback },
      ...this.#pick({}, { alias: `alias of ${name}` }),
    });
    // A field with a default cannot hold `undefined`.
    const mayLack = absent === null || absent === undefined && !hasDefault;
    const isAbsent = mayLack && this.#pick(false, true);
    const stored = isAbsent ? absent : this.#draw(kind.stored ?? kind.typed);
    const sending = (texts: string[], rest: Partial<Part> = {}): Part => ({
      entry,
      isListed: true,
      stored,
      sent: texts.map((text) => [name, text]),
      expected: stored,
      invalid: [],
      isBlank: false,
      isCleared: false,
      ...rest,
    });

    const action = this.#pick(...place.actions);
    const mayOmit = !place.isNew && !place.inSecret &&
      this.#mayHide("unlisted field", place);
    if (action === "omit" && mayOmit) return sending([], { isListed: false });
    if (action === "spoil" && kind.invalid) {
      return sending([kind.invalid], { invalid: [name] });
    }
    if (action === "type") {
      const typed = this.#draw(kind.typed);
      return sending(kind.send(typed), { expected: typed });
    }

    const isBox = "unticked" in kind, nothing = isBox ? [] : [""];
    if (!place.isNew) {
      if (kind.isSecret) return sending(nothing);
      const shown = isAbsent ? nothing : kind.send(stored);
      const isBlank = !shown.some(Boolean);
      if (isBlank || action !== "clear") return sending(shown, { isBlank });
    }
    const cleared = { isBlank: true, isCleared: !place.isNew };
    if (isBox) {
      const isUnanswered = place.isNew && kind.unticked === false && mayLack &&
        !hasDefault;
      return sending([], {
        ...cleared,
        expected: isUnanswered ? absent : kind.unticked,
      });
    }
    const isRequired = !mayLack && kind.blank === undefined;
    return sending(nothing, {
      ...cleared,
      expected: mayLack ? absent : kind.blank,
      invalid: isRequired ? [name] : [],
    });
  }

  #nested(place: Place): Part {
    const absent = this.#pick<unknown>(REQUIRED, null, undefined);
    const isOptional = absent !== REQUIRED;
    const secret = this.#mayHide("secret record", place) &&
      this.#pick(false, false, true);
    const isAbsent = isOptional && this.#pick(false, false, true);
    const isNew = place.isNew || isAbsent;
    const record = this.record({
      path: place.path,
      isNew,
      inOptional: place.inOptional || isOptional,
      inSecret: secret,
      actions: this.#pick(place.actions, CLEARING),
    });
    const goes = isOptional && record.isBlank && (isNew || record.isCleared);

    const kind = `${secret ? "secret, " : ""}${
      isOptional ? "optional" : "required"
    }`;
    if (goes) this.labels.add(`${kind}: ${isNew ? "stays absent" : "removed"}`);
    else if (record.invalid.length > 0) this.labels.add(`${kind}: invalid`);
    else this.labels.add(`${kind}: ${isNew ? "made" : "kept"}`);
    return {
      ...record,
      entry: loose(field)(orAbsent(record.entry, absent), { secret }),
      stored: isAbsent ? absent : record.stored,
      ...goes && { expected: absent, invalid: [] },
    };
  }

  /** A record with one to three fields. Its `entry` is its class. */
  record(place: Place): Part {
    const mayNest = !place.inSecret && place.path.length < MAX_DEPTH;
    const parts = ["a", "b", "c"].slice(this.#pick(0, 1, 2)).map((name) => {
      const inner = { ...place, path: [...place.path, name] };
      // The deeper a field is, the less likely it is a record.
      const isNested = mayNest && this.gen(fc.nat, inner.path.length) === 1;
      return { ...isNested ? this.#nested(inner) : this.#input(inner), name };
    });
    const each = (key: keyof Part, some = parts) =>
      Object.fromEntries(some.map((part) => [part.name, part[key]]));
    const Class = loose(Structure).withFields(
      each("entry"),
      this.#pick(...MODES),
    );
    const inputs = parts.filter(({ isListed, form }) => isListed && !form);
    return {
      entry: Class,
      form: loose(formOf)(Class, inputs.map(({ name }) => name), {
        nested: each("form", parts.filter(({ form }) => form)),
      }),
      isListed: true,
      stored: each("stored"),
      sent: parts.flatMap(({ sent }) => sent),
      expected: each("expected"),
      invalid: parts.flatMap(({ invalid }) => invalid),
      isBlank: parts.every(({ isBlank }) => isBlank),
      isCleared: parts.some(({ isCleared }) => isCleared),
    };
  }
}

export interface Page extends Part {
  /** Whether it is a create page. */
  isNew: boolean;
  labels: Set<string>;
}

export function pagesOf(table: Table): fc.Arbitrary<Page> {
  return fc.gen().map((gen) => {
    const maker = new PageMaker(table, gen), isNew = gen(fc.nat, 4) === 4;
    const place = {
      path: [],
      isNew,
      inOptional: false,
      inSecret: false,
      actions: ANY_ACTION,
    };
    return { ...maker.record(place), isNew, labels: maker.labels };
  });
}
