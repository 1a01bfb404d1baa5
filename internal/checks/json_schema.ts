// A JSON Schema document. Each kind of check gives its own part; this holds the
// definitions that the parts refer to.

import { limitDepth } from "../errors.ts";
import { argumentError } from "../values/repr.ts";

export type JsonSchema = Record<string, unknown>;

/** `input` describes what `from` takes, and `output` what `JSON.stringify` writes. */
export type Side = "input" | "output";

export interface SchemaOptions {
  readonly target: string;
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

const DRAFTS = new Map([
  ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema"],
  ["draft-07", "http://json-schema.org/draft-07/schema#"],
]);

/** A schema that may be used more than once, or inside itself. */
interface Shared {
  readonly name: string;
  /** The objects that stand where it is used. They are filled in at the end. */
  readonly uses: JsonSchema[];
  body?: JsonSchema;
}

export class SchemaBuilder {
  readonly side: Side;
  /** The options of the call, which other libraries get too. */
  readonly options: SchemaOptions;
  /** The field that is being described. */
  field: { readonly path: string; readonly isSecret: boolean };
  readonly #definitions = new Map<string, unknown>();
  readonly #shared = new Map<object, Shared>();
  #depth = 0;

  /** `rootName` stands for the field in an error outside any class. */
  constructor(side: Side, options: SchemaOptions, rootName: string) {
    const target = options?.target;
    if (!DRAFTS.has(target)) {
      throw argumentError(
        "write a JSON Schema",
        "the target draft-2020-12 or draft-07",
        target,
      );
    }
    this.side = side;
    this.options = options;
    this.field = { path: rootName, isSecret: false };
  }

  get isDraft07(): boolean {
    return this.options.target === "draft-07";
  }

  get #folder(): string {
    return this.isDraft07 ? "definitions" : "$defs";
  }

  /** Takes a name that no other definition has. */
  reserveName(wish: string): string {
    const base = wish.replace(/[^\w.-]/g, "_");
    let name = base;
    for (let n = 2; this.#definitions.has(name); n++) name = base + n;
    this.define(name, undefined);
    return name;
  }

  define(name: string, schema: unknown): void {
    this.#definitions.set(name, schema);
  }

  referenceTo(name: string): string {
    return `#/${this.#folder}/${name}`;
  }

  /** Builds a schema once for each key. It is written in place if it is used once. */
  share(key: object, name: string, build: () => JsonSchema): JsonSchema {
    const use = {}, known = this.#shared.get(key);
    if (known) {
      known.uses.push(use);
      return use;
    }
    const shared: Shared = { name, uses: [use] }, { field } = this;
    this.#shared.set(key, shared);
    limitDepth(++this.#depth, `write the JSON Schema of ${field.path}`);
    shared.body = build();
    this.#depth--;
    this.field = field;
    return use;
  }

  /** The document, given the schema of the root check. */
  finish(top: JsonSchema): JsonSchema {
    const all = [...this.#shared.values()];
    for (const { name: wish, uses, body } of all) {
      if (uses.length === 1) continue;
      const name = this.reserveName(wish);
      this.define(name, body);
      for (const use of uses) use.$ref = this.referenceTo(name);
    }
    // Inner schemas come later, and must be complete before they are copied.
    for (const { uses: [use, ...others], body } of all.reverse()) {
      if (use && others.length === 0) Object.assign(use, body, { ...use });
    }
    return {
      $schema: DRAFTS.get(this.options.target),
      // Tools expect an object's schema at the top, not a reference to it.
      ...all.find(({ uses }) => uses.includes(top))?.body ?? top,
      ...this.#definitions.size > 0 &&
        { [this.#folder]: Object.fromEntries(this.#definitions) },
    };
  }
}
