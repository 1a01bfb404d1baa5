// `deno task bench [--node] [pattern]`: each subject in its own process, in
// rounds taken in turn, since a machine's speed drifts. A ratio is the median of
// the ratios within each round.

import { inTempDir } from "../support/process.ts";
import { prepareNode } from "./node.ts";
import { BENCHMARKS } from "./benchmarks.ts";

const ROUNDS = 21;

/** The most that a subject may take, as a ratio to the first of its work. */
const GOALS: Record<string, Record<string, number>> = {
  "from, three fields": { "checkAssignment: false": 0.33 },
  "from, one default": { "checkAssignment: false": 0.6 },
  "from, nested": { "checkAssignment: false": 0.6 },
  "validate, nested": { "checkAssignment: false": 0.6 },
  "from, an order": { "checkAssignment: false": 0.4 },
  "fromRow, by position": { "checkAssignment: false": 3 },
  "create": {
    "no checks": 2,
    "checkAssignment: false": 2,
    "by name": 3,
    "with _init": 6,
  },
  "create frozen": { "frozen": 0.5 },
  "create with accessors": { "default mode": 1.25 },
  "create with 30 fields": { "checkAssignment: false": 3 },
  "read a field": { "no checks": 1.3, "frozen": 1.3, "default mode": 2.5 },
  "memory": { "no checks": 1.1, "checkAssignment: false": 1.1 },
  "equals": { "checkAssignment: false": 8 },
  "replace": { "checkAssignment: false": 1.5 },
  "JSON.stringify of 100": { "checkAssignment: false": 1.8 },
};

const ONLY_ON_DENO = /^(import|type-check)/;

const ON_DENO = [
  Deno.execPath(),
  "run",
  "-A",
  "--v8-flags=--expose-gc",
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
    const subject = start(command, work, name);
    await subject.round(); // It warms up while the others are idle.
    subjects.push(subject);
  }
  for (let round = 0; round < (isMemory ? 3 : ROUNDS); round++) {
    for (const subject of subjects) subject.figures.push(await subject.round());
  }
  await Promise.all(subjects.map((subject) => subject.stop()));
  console.log(`\n${work}`);
  const base = subjects[0]!.figures;
  for (const { name, figures } of subjects) {
    const ratio = median(figures.map((figure, at) => figure / base[at]!));
    const goal = GOALS[work]?.[name];
    console.log(
      `  ${name.padEnd(30)}${median(figures).toFixed(1).padStart(12)}`,
      isMemory ? "B " : "ns",
      `${ratio.toFixed(2).padStart(8)}×`,
      goal ? `  ${ratio <= goal ? "within" : "MISSES"} ${goal}×` : "",
    );
  }
}

const pattern = new RegExp(Deno.args.find((arg) => arg !== "--node") ?? "");
const chosen = Object.keys(BENCHMARKS).filter((work) => pattern.test(work));
if (Deno.args.includes("--node")) {
  await inTempDir(async (folder) => {
    const command = await prepareNode(folder);
    for (const work of chosen) {
      if (!ONLY_ON_DENO.test(work)) await measure(command, work);
    }
  });
} else for (const work of chosen) await measure(ON_DENO, work);
