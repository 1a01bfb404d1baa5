// `deno task bench [pattern]`: each subject in its own process, in rounds taken
// in turn, since a machine's speed drifts. A ratio is the median of the ratios
// within each round.

import { WORK } from "./work.ts";

const ROUNDS = 21;

/** The most that a subject may take, as a ratio to the first of its work. */
const GOALS: Record<string, Record<string, number>> = {
  "create": { "no checks": 2, "checked once": 2 },
  "create frozen": { "frozen": 0.5 },
  "create with accessors": { "checked on assignment": 1.25 },
  "read": { "no checks": 1.3, "frozen": 1.3, "checked on assignment": 2.5 },
  "from": { "checked once": 0.33 },
  "memory": { "no checks": 1.1, "checked once": 1.1 },
  "first signature": { "signature": 1 },
};

function start(work: string, name: string) {
  const script = import.meta.resolve("./subject.ts");
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--v8-flags=--expose-gc", script, work, name],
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

async function measure(work: string) {
  const subjects = [];
  for (const name of Object.keys(WORK[work]!)) {
    const subject = start(work, name);
    await subject.round(); // It warms up while the others are idle.
    subjects.push(subject);
  }
  for (let round = 0; round < (work === "memory" ? 3 : ROUNDS); round++) {
    for (const subject of subjects) subject.figures.push(await subject.round());
  }
  await Promise.all(subjects.map((subject) => subject.stop()));
  return subjects;
}

const pattern = new RegExp(Deno.args[0] ?? "");
for (const work of Object.keys(WORK).filter((work) => pattern.test(work))) {
  console.log(`\n${work}`);
  const subjects = await measure(work);
  const base = subjects[0]!.figures;
  for (const { name, figures } of subjects) {
    const ratio = median(figures.map((figure, at) => figure / base[at]!));
    const goal = GOALS[work]?.[name];
    console.log(
      `  ${name.padEnd(24)}${median(figures).toFixed(1).padStart(12)}`,
      work === "memory" ? "B " : "ns",
      `${ratio.toFixed(2).padStart(8)}×`,
      goal ? `  ${ratio <= goal ? "within" : "MISSES"} ${goal}×` : "",
    );
  }
}
