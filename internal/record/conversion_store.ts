// Where a record keeps its conversions: in a private field, which no code that looks
// at the record can see. `checks/conversions.ts` says what they are for.

import { ParseContext } from "../checks/context.ts";
import {
  type Conversions,
  ofField,
  UNKNOWN,
  withField,
} from "../checks/conversions.ts";
import { Emitter } from "../checks/emitter.ts";
import { PrivateFieldStamper } from "../objects.ts";
import { unwrapVueProxy } from "../vue.ts";

/** A class that adds the private field to a record. */
interface Stamper {
  get(record: object): Conversions;
  /** Adds the field to a record that lacks it. */
  set(record: object, conversions: Conversions): void;
}

class SharedStamper extends PrivateFieldStamper {
  #conversions: Conversions;

  constructor(record: object, conversions: Conversions) {
    super(record);
    this.#conversions = conversions;
  }

  static get(record: object): Conversions {
    return #conversions in record ? record.#conversions : UNKNOWN;
  }

  static set(record: object, conversions: Conversions): void {
    if (#conversions in record) record.#conversions = conversions;
    else new this(record, conversions);
  }
}

/** A copy of SharedStamper, which V8 optimises for the shape of one class's records. */
function generateStamper(): Stamper | undefined {
  return new Emitter().run(() => [
    "return class extends $PrivateFieldStamper {",
    [
      "#conversions;",
      "constructor(record, conversions) { super(record); this.#conversions = conversions; }",
      "static get(record) { return #conversions in record ? record.#conversions : $UNKNOWN; }",
      "static set(record, conversions) { if (#conversions in record) record.#conversions = conversions; else new this(record, conversions); }",
    ],
    "};",
  ], { PrivateFieldStamper, UNKNOWN });
}

/** The conversions of one class's records. */
export class ConversionStore {
  readonly Stamper: Stamper = generateStamper() ?? SharedStamper;
  /** The fields whose checks may convert. */
  readonly #names: readonly string[];

  constructor(names: readonly string[]) {
    this.#names = names;
  }

  get(record: object, name: string): Conversions {
    return ofField(this.Stamper.get(unwrapVueProxy(record)), name);
  }

  /** After an assignment, takes one field's conversions from those of its parse. */
  assign(record: object, name: string, parsed: Conversions): void {
    let all: Conversions;
    for (const other of this.#names) {
      const items = other === name
        ? ofField(parsed, name)
        : this.get(record, other);
      all = withField(all, other, items);
    }
    this.Stamper.set(record, all);
  }

  /** For `replace`, passes on an unchanged field's conversions. It makes a context if need be. */
  carry(
    record: object,
    name: string,
    given: ParseContext | undefined,
  ): ParseContext | undefined {
    const items = this.get(record, name);
    if (items === undefined) return given;
    const context = given ?? new ParseContext();
    context.conversions = withField(context.conversions, name, items);
    return context;
  }
}
