// Compares the parser with acorn on random programs.
//
//     deno task fuzz [programs] [seed]

import { program } from "./grammar.ts";
import { casesIn, differenceOf } from "./oracle.ts";
import { Random } from "./random.ts";

/** Acorn accepts a few programs that the engine, rightly, does not. */
function compiles(text: string): boolean {
  try {
    return Boolean(new Function(text));
  } catch (error) {
    return !(error instanceof SyntaxError);
  }
}

export function fuzz(programs: number, seed: number) {
  const random = new Random(seed);
  const counts = { programs: 0, cases: 0, undecidable: 0, invalid: 0 };
  const differences: string[] = [];
  while (counts.programs < programs) {
    const text = program(random);
    let cases;
    try {
      cases = casesIn(text);
    } catch (error) {
      if (error instanceof SyntaxError) continue;
      throw error;
    }
    counts.programs++;
    counts.cases += cases.length;
    for (const difference of cases.map(differenceOf)) {
      if (difference === undefined) continue;
      // Acorn sees the code around a computed key or a heritage; `toString` does not.
      if (difference.includes("only the code around it")) counts.undecidable++;
      else if (!compiles(text)) counts.invalid++;
      else differences.push(difference);
    }
  }
  return { ...counts, differences };
}

if (import.meta.main) {
  const [programs = 100_000, seed = 1] = Deno.args.map(Number);
  const { differences, ...counts } = fuzz(programs, seed);
  differences.sort((a, b) => a.length - b.length);
  console.log(differences.slice(0, 12).join("\n"));
  console.log({ ...counts, differences: differences.length });
  if (differences.length > 0) Deno.exit(1);
}
