// "Did you mean …?"

/** The fewest insertions, deletions, changes and swaps that turn `a` into `b`. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const isSwap = a[i] === b[j - 1] && a[i - 1] === b[j];
      row.push(Math.min(
        cost(row, j) + 1,
        cost(above, j + 1) + 1,
        cost(above, j) + (a[i] === b[j] ? 0 : 1),
        isSwap ? cost(older, j - 1) + 1 : Infinity,
      ));
    }
    [older, above] = [above, row];
  }
  return cost(above, b.length);
}

function cost(row: readonly number[], at: number): number {
  return row[at] ?? Infinity;
}

/** The name that `typo` is likeliest to mean: at most a third of it differs. */
export function closest(
  typo: string,
  names: Iterable<string>,
): string | undefined {
  // The search is quadratic in a name's length, and nobody types a longer one.
  if (typo.length > 64) return undefined;
  let best: string | undefined;
  let least = Math.floor((typo.length + 1) / 3) + 1;
  for (const name of names) {
    if (Math.abs(name.length - typo.length) >= least) continue;
    const edits = distance(typo.toLowerCase(), name.toLowerCase());
    if (edits < least) [best, least] = [name, edits];
  }
  return best;
}
