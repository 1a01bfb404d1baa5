// `deno task bench [--node] [--no-eval] [work] [subject]`, with two patterns: each subject
// in its own process, in rounds taken in turn, since a machine's speed drifts. A ratio is
// the median of the ratios within each round.

import { inTempDir } from "../support/process.ts";
import { prepareNode } from "./node.ts";
import { BENCHMARKS } from "./benchmarks.ts";
import { SERIALIZING } from "./serializing.ts";

const ROUNDS = 21;

const OURS = "checkAssignment: false";

/** A subject, the subject that it is compared with, and the highest ratio that is wanted. */
type Goal = [subject: string, base: string, limit: number];

const GOALS: Record<string, Goal[]> = {
  "from, three fields": [[OURS, "Zod", 0.33]],
  "from, an object literal": [[OURS, "z.object", 0.3]],
  "from, one default": [[OURS, "Zod", 0.6]],
  "from, limits on two of three fields": [["is.where", "without limits", 1.3], [
    "is.where",
    "Zod",
    1,
  ]],
  "from, three fields and three unknown keys": [[OURS, "Zod", 0.35], [
    "the class's own option",
    "Zod",
    0.35,
  ]],
  "from, nested": [[OURS, "Zod", 0.6]],
  "validate, nested": [[OURS, "Zod's parse", 0.45]],
  "from, an order": [[OURS, "z.compile", 1.5], [OURS, "hand-written", 1.8], [
    "frozen",
    "hand-written, frozen",
    1.8,
  ]],
  "validate, a tagged union of two": [[OURS, "Zod's parse", 0.35]],
  "fromRow, by position": [[OURS, "hand-written", 3]],
  "fromRow, by header": [[OURS, "Zod's coerce", 0.7]],
  "create": [
    ["no checks", "hand-written", 2],
    [OURS, "hand-written", 2],
    ["by name", "hand-written", 3],
    ["with _init", "hand-written", 6],
  ],
  "create frozen": [["frozen", "dataclass", 0.5]],
  "create with accessors": [[
    "default mode",
    "hand-written, with accessors",
    1.25,
  ]],
  "create with 30 fields": [[OURS, "hand-written", 3]],
  "read a field": [["no checks", "hand-written", 1.3], [
    "frozen",
    "hand-written",
    1.3,
  ], ["default mode", "hand-written", 2.5]],
  "memory": [["no checks", "hand-written", 1.1], [OURS, "hand-written", 1.1]],
  "equals": [[OURS, "hand-written", 8]],
  "replace": [[OURS, "spread of the record", 1.5]],
  "JSON.stringify of 100": [[OURS, "hand-written", 1.8]],
  ...Object.fromEntries(
    Object.keys(SERIALIZING).map((
      work,
    ) => [work, [["in a union", "outside a union", 2]]]),
  ),
  "start-up: define 100 classes, and read one record of each": [[
    OURS,
    "Zod",
    1,
  ]],
  "type-check 30 classes": [["by name", "Zod", 2.6]],
};

const GOALS_WITHOUT_EVAL: Record<string, Goal[]> = {
  "from, an order": [[OURS, "Zod", 1]],
  "from, nested": [[OURS, "Zod", 1.4]],
  "from, a field with a tagged union": [[OURS, "Zod", 1.8]],
};

/** With `--no-eval`, no subject may generate code. These ones then cannot run. */
const NEEDS_EVAL = /^(z\.compile|Sury)$/;

const forbidsEval = Deno.args.includes("--no-eval");

const V8_FLAGS = [
  "--expose-gc",
  "--max-old-space-size=1024",
  ...forbidsEval ? ["--disallow-code-generation-from-strings"] : [],
];

const ONLY_ON_DENO = /^(import|type-check|start-up)/;

const ON_DENO = [
  Deno.execPath(),
  "run",
  "-A",
  `--v8-flags=${V8_FLAGS}`,
  import.meta.resolve("./worker.ts"),
];

function start([program, ...args]: string[], work: string, name: string) {
  const child = new Deno.Command(program!, {
    args: [...args, work, name],
    env: { NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const asker = child.stdin.getWriter();
  const answers = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  return {
    name,
    figures: [] as number[],
    async round() {
      await asker.write(Uint8Array.of(10));
      const { value } = await answers.read();
      if (value === undefined) throw new Error(`${work}: ${name} failed`);
      return Number(value);
    },
    stop: () => asker.close().then(() => child.status),
  };
}

function median(figures: number[]) {
  return figures.toSorted((a, b) => a - b)[figures.length >> 1]!;
}

async function measure(command: string[], work: string) {
  const isMemory = work.endsWith("memory"), subjects = [];
  for (const name of Object.keys(BENCHMARKS[work]!)) {
    if (!subjectPattern.test(name)) continue;
    if (forbidsEval && NEEDS_EVAL.test(name)) continue;
    const subject = start(command, work, name);
    await subject.round(); // It warms up while the others are idle.
    subjects.push(subject);
  }
  for (let round = 0; round < (isMemory ? 3 : ROUNDS); round++) {
    for (const subject of subjects) subject.figures.push(await subject.round());
  }
  await Promise.all(subjects.map((subject) => subject.stop()));
  console.log(`\n${work}`);
  const figuresOf = new Map(
    subjects.map(({ name, figures }) => [name, figures]),
  );
  const ratioOf = (name: string, base: string) =>
    median(
      figuresOf.get(name)!.map((figure, at) =>
        figure / figuresOf.get(base)![at]!
      ),
    );
  for (const { name, figures } of subjects) {
    console.log(
      `  ${name.padEnd(30)}${median(figures).toFixed(1).padStart(12)}`,
      isMemory ? "B " : "ns",
      `${ratioOf(name, subjects[0]!.name).toFixed(2).padStart(8)}×`,
    );
  }
  const goals = forbidsEval ? GOALS_WITHOUT_EVAL : GOALS;
  for (const [name, base, limit] of goals[work] ?? []) {
    if (!figuresOf.has(name) || !figuresOf.has(base)) continue;
    const ratio = ratioOf(name, base);
    console.log(
      `  ${ratio <= limit ? "within" : "MISSES"} ${limit}×: "${name}" is ${
        ratio.toFixed(2)
      }× "${base}"`,
    );
  }
}

const [pattern, subjectPattern] = [0, 1].map((at) =>
  new RegExp(Deno.args.filter((arg) => !arg.startsWith("--"))[at] ?? "")
) as [RegExp, RegExp];
const chosen = Object.keys(BENCHMARKS).filter((work) => pattern.test(work));
if (Deno.args.includes("--node")) {
  await inTempDir(async (folder) => {
    const command = await prepareNode(folder, V8_FLAGS);
    for (const work of chosen) {
      if (!ONLY_ON_DENO.test(work)) await measure(command, work);
    }
  });
} else for (const work of chosen) await measure(ON_DENO, work);
