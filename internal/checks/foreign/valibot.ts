// What is known of a Valibot schema, which is a tree of plain objects.

/** A schema, or an action in its pipe. */
interface Step {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly Step[];
  readonly entries?: object;
}

const TIDYING = /^(trim|to_(lower|upper)_case|normalize|brand|flavor|readonly)/;
const COERCING = /^to_(bigint|boolean|date|number|string)/;

/** A getter among an object's entries may make new schemas without end. */
const MAX_STEPS = 10_000;

/** Whether it does no more than fill in defaults, trim, change case, coerce or drop keys. */
export function valibotOnlyTidies(root: unknown): boolean {
  const found = new Set([root as Step]);
  for (const step of found) {
    const { kind, type, pipe = [], entries } = step;
    const converts = kind === "transformation" && !TIDYING.test(type) ||
      type === "lazy" || type === "raw_check" || "fallback" in step ||
      // A later object may drop a key that the first one requires.
      pipe.slice(1).some((later) => later.entries);
    if (converts || found.size > MAX_STEPS) return false;
    // After any other schema than these, a coercion's output is not valid input.
    const skipped = (type === "any" || type === "unknown") &&
      COERCING.test(String(pipe[1]?.type)) && pipe[1];
    for (const part of [step, entries ?? {}].flatMap(Object.values).flat()) {
      if (part?.["~run"] && part !== skipped) found.add(part);
    }
  }
  return true;
}
