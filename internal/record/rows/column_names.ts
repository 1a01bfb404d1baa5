// Matching a name in a row to a field, whatever its case, spaces, `_` and `-`.

/** How many spellings a class remembers, beyond one for each field. */
const MAX_SPELLINGS = 1000;

/** A longer name is neither folded nor remembered. */
const MAX_NAME_LENGTH = 200;

const SEPARATOR = /[\s_-]/;

/** A name without what headers, columns and variables differ in. A form may add `[]`. */
function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+|\[\]$/g, "");
}

/**
 * The rest of a name after a prefix; `undefined` if it has none. A prefix that ends in
 * a separator must end a word, so that `APP_` does not match `APPDATA`.
 */
function withoutPrefix(name: string, prefix: string): string | undefined {
  if (name.startsWith(prefix)) return name.slice(prefix.length);
  const letters = fold(prefix);
  let end = 0;
  for (const letter of letters.split("")) {
    while (SEPARATOR.test(name.charAt(end))) end++;
    if (name.charAt(end++).toLowerCase() !== letter) return undefined;
  }
  if (SEPARATOR.test(name.charAt(end))) return name.slice(end + 1);
  const isCamelCase = /^[\p{Ll}\d]\p{Lu}/u.test(name.slice(end - 1, end + 1));
  return isCamelCase || !SEPARATOR.test(prefix.slice(-1))
    ? name.slice(end)
    : undefined;
}

/** A field's name after a prefix, in the prefix's own style: `APP_DB_URL`, or `x-db-url`. */
export function spellWithPrefix(name: string, prefix: string): string {
  const separator = prefix.slice(-1);
  if (!SEPARATOR.test(separator)) return prefix + name;
  const words = name.split(/[\s_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})/u).join(
    separator,
  );
  return prefix +
    (prefix === prefix.toLowerCase()
      ? words.toLowerCase()
      : words.toUpperCase());
}

export interface ColumnMatch {
  /** The name without the prefix; `undefined` if it lacks the prefix. */
  readonly stem: string | undefined;
  /** The names and aliases that the name may mean, one for each field. */
  readonly keys: readonly string[];
  /** The position of the first one's field. */
  readonly at: number | undefined;
}

export class ColumnNames {
  readonly #positions: ReadonlyMap<string, number>;
  readonly #prefix: string;
  readonly #keysByFolded = new Map<string, string[]>();
  /** The names that rows have had, so that a header is matched once. */
  readonly #matches = new Map<string, ColumnMatch>();

  /** `positions` has each field's position by its name and by its alias. */
  constructor(positions: ReadonlyMap<string, number>, prefix: string) {
    this.#positions = positions;
    this.#prefix = prefix;
    for (const [key, at] of positions) {
      const keys = this.#keysByFolded.get(fold(key)) ?? [];
      if (keys.every((other) => positions.get(other) !== at)) keys.push(key);
      this.#keysByFolded.set(fold(key), keys);
    }
  }

  match(name: string): ColumnMatch {
    return this.#matches.get(name) ?? this.#learn(name);
  }

  #learn(name: string): ColumnMatch {
    const stem = withoutPrefix(name, this.#prefix);
    const keys = stem === undefined ? [] : this.#keysFor(stem);
    const [key] = keys;
    const match = {
      stem,
      keys,
      at: key === undefined ? key : this.#positions.get(key),
    };
    if (this.#matches.size >= this.#positions.size + MAX_SPELLINGS) {
      this.#matches.clear();
    }
    if (name.length <= MAX_NAME_LENGTH) this.#matches.set(name, match);
    return match;
  }

  #keysFor(stem: string): readonly string[] {
    if (this.#positions.has(stem)) return [stem];
    return stem.length <= MAX_NAME_LENGTH &&
        this.#keysByFolded.get(fold(stem)) || [];
  }
}
