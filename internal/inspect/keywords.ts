import { isKeyed, tagOf } from "../objects.ts";

/**
 * Keyword arguments, as {@linkcode kw} returns them. `Names` is there so that
 * the compiler rejects a keyword that it does not know.
 */
export interface Keywords<
  Values = Record<string, unknown>,
  // Where the values are `any`, as parsed JSON is, so are their names.
  Names = unknown extends Values ? never : keyof Values,
> {
  /** Only for the compiler: it is not there at run time. */
  readonly "~keywords": { readonly names: Names; readonly values: Values };
}

/**
 * The newest keywords, until something opens them or the running code ends. A
 * constructor's parent sees none of its arguments, so only a module variable can tell
 * it that they are keywords.
 */
let unopened: Record<string, unknown> | undefined;
let willExpire = false;

function expire(): void {
  unopened = undefined;
  willExpire = false;
}

export function takeUnopened(): Record<string, unknown> | undefined {
  const values = unopened;
  unopened = undefined;
  return values;
}

class Marked {
  static readonly "~label" = "kw(…)";
  readonly #values: Record<string, unknown>;

  constructor(values: Record<string, unknown>) {
    this.#values = values;
    unopened = values;
    if (!willExpire) Promise.resolve().then(expire);
    willExpire = true;
  }

  toJSON(): never {
    throw new TypeError("Cannot write kw() as a value: pass it to call");
  }

  get [Symbol.toStringTag](): string {
    return "Keywords";
  }

  // A private name, unlike `instanceof`, runs no trap of a Proxy.
  static has(value: unknown): boolean {
    return typeof value === "object" && value !== null && #values in value;
  }

  static open(value: unknown): Record<string, unknown> | undefined {
    if (!Marked.has(value)) return undefined;
    unopened = undefined;
    return (value as Marked).#values;
  }
}

/** Whether `kw` made a value. */
export const isKeywords = Marked.has;

/** What was given to `kw`; `undefined` for any other value. */
export const keywordsOf = Marked.open;

/**
 * Marks an object's properties as keyword arguments. It comes last in a call.
 * An object without this mark is always an ordinary value.
 *
 * @example
 * ```ts
 * import { kw, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assertEquals(new Stock(kw({ name: "GOOG", shares: 100, price: 490.1 })), s);
 * assertEquals(new Stock("GOOG", kw({ price: 490.1, shares: 100 })), s);
 * ```
 *
 * @typeParam Values The arguments' types, by name.
 * @param values The arguments, by name.
 * @returns A marked copy.
 * @throws {TypeError} If `values` is no object.
 */
export function kw<Values extends object>(values: Values): Keywords<Values> {
  if (!isKeyed(values)) {
    throw new TypeError(
      `Cannot make keywords: expected an object, received ${tagOf(values)}`,
    );
  }
  return new Marked({ ...values }) as unknown as Keywords<Values>;
}
