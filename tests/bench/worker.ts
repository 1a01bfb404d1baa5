// One subject in a process of its own: `worker.ts <work> <subject>`. For each
// line that it reads, it runs one round and prints the figure.

import process from "node:process";
import { BENCHMARKS } from "./benchmarks.ts";

const [work, subject] = process.argv.slice(2) as [string, string];
const round = await BENCHMARKS[work]![subject]!();
for await (const _ of process.stdin) console.log(await round());
