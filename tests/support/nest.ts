/** `inner` inside `depth` layers of `wrap`. */
export function nest<T>(depth: number, inner: T, wrap: (inner: T) => T): T {
  while (depth-- > 0) inner = wrap(inner);
  return inner;
}
