// What a new process pays to define its classes and to use each once.

import { ROOT, run } from "../support/process.ts";
import type { Round, Subjects } from "./measure.ts";

/** `define` is the text of a function from eight names to a function that parses. */
function startUp(imports: string, define: string): Round {
  const script = `${imports}
    const names = Array.from({ length: 100 }, (_, n) => [..."abcdefgh"].map((x) => x + n));
    const data = names.map((all) =>
      JSON.parse(JSON.stringify(Object.fromEntries(all.map((name, at) => [name, ["a", 1, 0.5, true][at % 4]])))));
    const define = ${define};
    const start = performance.now();
    names.map(define).forEach((parse, n) => parse(data[n]));
    console.log(performance.now() - start);`;
  return async () => 1e6 * +await run(Deno.execPath(), ["eval", script]);
}

function startUpOf(module: string): Round {
  return startUp(
    `import { field, is, Structure } from "${module}";`,
    `(names) => {
      const checks = [is.string, is.integer, is.number, is.boolean];
      const fields = names.map((name, at) => field(name, checks[at % 4]));
      class Model extends Structure.withFields(fields, { checkAssignment: false }) {}
      return (data) => Model.from(data);
    }`,
  );
}

export const STARTUP: Record<string, Subjects> = {
  "start-up: define 100 classes, and read one record of each": {
    "Zod": () =>
      startUp(
        'import { z } from "zod";',
        `(names) => {
          const checks = [z.string, z.int, z.number, z.boolean];
          return z.strictObject(Object.fromEntries(names.map((name, at) => [name, checks[at % 4]()]))).parse;
        }`,
      ),
    "checkAssignment: false": () => startUpOf(`${ROOT}mod.ts`),
  },
};
