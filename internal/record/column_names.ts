// Matching a name in a row to a field, whatever its case, spaces, `_` and `-`.

/** How many spellings a class remembers, beyond one for each field. */
const MAX_SPELLINGS = 1000;

/** A longer name is neither folded nor remembered. */
const MAX_NAME_LENGTH = 200;

/** A name without what headers, columns and variables differ in. */
function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, "");
}

export interface ColumnMatch {
  /** The names and aliases that the name may mean, one for each field. */
  readonly keys: readonly string[];
  /** The position of the first one's field. */
  readonly at: number | undefined;
}

export class ColumnNames {
  readonly #positions: ReadonlyMap<string, number>;
  readonly #keysByFolded = new Map<string, string[]>();
  /** The names that rows have had, so that a header is matched once. */
  readonly #matches = new Map<string, ColumnMatch>();

  /** `positions` has each field's position by its name and by its alias. */
  constructor(positions: ReadonlyMap<string, number>) {
    this.#positions = positions;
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
    const isShort = name.length <= MAX_NAME_LENGTH;
    let keys = [name];
    if (!this.#positions.has(name)) {
      keys = isShort && this.#keysByFolded.get(fold(name)) || [];
    }
    const [key] = keys;
    const match = {
      keys,
      at: key === undefined ? key : this.#positions.get(key),
    };
    if (this.#matches.size >= this.#positions.size + MAX_SPELLINGS) {
      this.#matches.clear();
    }
    if (isShort) this.#matches.set(name, match);
    return match;
  }
}
