// The compiler's time to check a model of 30 classes, and code that uses it.

import { deepStrictEqual } from "node:assert";
import { fileURLToPath } from "node:url";
import type { Round, Subjects } from "./measure.ts";

/** `write` declares class `n`, which holds class `n - 1`, and a way to make one. */
async function checking(head: string, write: (n: number) => string) {
  // With TypeScript in a subject's module graph, Deno fails to load Valibot late.
  const { openInEditor } = await import(
    import.meta.resolve("../compilers/service.ts")
  );
  const classes = Array.from({ length: 30 }, (_, at) => {
    const n = at + 1;
    return `${write(n)}
      const x${n} = make${n}({ id: 1, name: "a", status: "open", note: null,
        placed: new Date(), tags: ["a"], parts: [x${n - 1}] });
      x${n}.name.length + x${n}.parts.length + x${n}.placed.getTime();`;
  });
  const round: Round = () => {
    const { service, errors } = openInEditor(head + classes.join("\n"));
    service.getProgram()!.getTypeChecker(); // Parsing is not what is measured.
    const start = performance.now();
    deepStrictEqual(errors(), []);
    return (performance.now() - start) * 1e6;
  };
  for (let warm = 0; warm < 3; warm++) round();
  return round;
}

export const TYPE_CHECKING: Record<string, Subjects> = {
  "type-check 30 classes": {
    "Zod": () =>
      checking(
        `import { z } from "${fileURLToPath(import.meta.resolve("zod"))}";
        const C0 = z.string(), x0 = "";`,
        (n) =>
          `const C${n} = z.object({ id: z.int(), name: z.string(),
            status: z.enum(["open", "paid"]), note: z.string().nullable(),
            placed: z.date(), size: z.number().optional(),
            tags: z.array(z.string()), parts: z.array(C${n - 1}) });
          const make${n} = (data: z.input<typeof C${n}>) => C${n}.parse(data);`,
      ),
    "by name": () =>
      checking(
        `import { is, Structure } from "./mod.ts";
        const C0 = is.string, x0 = "";`,
        (n) =>
          `class C${n} extends Structure.withFields({ id: is.integer,
            name: is.string, status: is.oneOf("open", "paid"),
            note: is.nullable(is.string), placed: is.date,
            size: is.optional(is.number), tags: is.array(is.string),
            parts: is.array(C${n - 1}) }) {}
          const make${n} = (...args: ConstructorParameters<typeof C${n}>) =>
            new C${n}(...args);`,
      ),
  },
};
