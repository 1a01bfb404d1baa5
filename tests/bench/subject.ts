// One subject in a process of its own: `subject.ts <work> <subject>`. For each
// line that it reads, it runs one round and prints the figure.

import { WORK } from "./work.ts";

const [work, subject] = Deno.args as [string, string];
const round = await WORK[work]![subject]!();
for await (const _ of Deno.stdin.readable) console.log(await round());
