// `deno task conformance`: the parser against acorn on real code, then binding
// and `repr` against Python. It needs npm, tar and python3.

import { corpus } from "./corpus.ts";
import { casesIn, differenceOf } from "./oracle.ts";
import { isRight, PEERS } from "./peers.ts";
import { compareBinding, compareRepr } from "./python.ts";

const seen = new Set<string>();
const forms = { function: 0, arrow: 0, method: 0, class: 0 };
const scores = PEERS.map((peer) => ({ peer, claimed: 0, wrong: 0 }));
const differences: string[] = [];
let minified = 0, unparsed = 0;

for await (const text of corpus()) {
  let cases;
  try {
    cases = casesIn(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    unparsed++;
    continue;
  }
  const isMinified = text.length / text.split("\n").length > 500;
  for (const found of cases) {
    if (seen.has(found.source)) continue;
    seen.add(found.source);
    forms[found.form]++;
    if (isMinified) minified++;
    const difference = differenceOf(found);
    if (difference) differences.push(difference);
    for (const score of scores.filter(({ peer }) => peer.claims(found))) {
      score.claimed++;
      if (!isRight(score.peer, found)) score.wrong++;
    }
  }
}

console.log(
  `${seen.size} distinct cases, ${minified} of them minified:`,
  forms,
);
console.log(`${unparsed} files that acorn cannot parse were left out`);
console.log(
  `this module: ${differences.length} differences from acorn in ${seen.size}`,
);
for (const { peer, claimed, wrong } of scores) {
  console.log(
    `${peer.name}: ${wrong} wrong in the ${claimed} that it claims to read`,
  );
}

const CALLS = 100_000;
const binding = await compareBinding(CALLS, 1);
console.log(
  `binding: ${binding.differences.length} differences from Python in ${CALLS} calls, ` +
    `of which it accepts ${binding.accepted}`,
);
const strings = await compareRepr(100_000, 1);
console.log(
  `repr: ${strings.differences.length} differences from Python in ${strings.compared} strings; ` +
    `${strings.skipped} left out for a character that only one of this engine ` +
    `and Python's Unicode ${strings.version} knows`,
);

const all = [differences, binding.differences, strings.differences];
for (const difference of all.flatMap((list) => list.slice(0, 10))) {
  console.log(difference);
}
if (all.flat().length > 0 || seen.size < 100_000) Deno.exit(1);
