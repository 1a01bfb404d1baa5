// Binding and the `repr` of strings, compared with the machine's python3.

import { call, kw, repr, signature } from "../../mod.ts";
import { run } from "../support/process.ts";
import { Random } from "./random.ts";

async function python<T>(script: string, input: unknown): Promise<T> {
  const prelude = "import json, sys\ncases = json.load(sys.stdin)\n";
  const stdin = JSON.stringify(input);
  return JSON.parse(await run("python3", ["-c", prelude + script], { stdin }));
}

const BIND = `
import inspect
def attempt(action):
    try: return action()
    except TypeError: return None
def verdict(parameters, result, args, keywords):
    f = eval(f"lambda {parameters}: {result}")
    partial = attempt(lambda: inspect.signature(f).bind_partial(*args, **keywords))
    return [attempt(lambda: f(*args, **keywords)), partial is not None]
print(json.dumps([verdict(*case) for case in cases]))`;

/** One function in both languages. It returns all that it was given. */
function twinFunctions(random: Random) {
  const names = ["a", "b", "c"].slice(0, random.below(4));
  const required = random.below(names.length + 1);
  const js = names.map((name, at) =>
    at < required ? name : `${name} = ${-at - 1}`
  );
  const py = [...js];
  if (random.oneIn(3)) {
    js.push("...rest");
    py.push("*rest");
    names.push("rest");
  } else if (random.oneIn(2)) {
    const keys = ["x", "y"].slice(0, random.below(3));
    const parts = keys.map((key) => random.oneIn(2) ? key : `${key} = -9`);
    const isOpen = keys.length === 0 || random.oneIn(2);
    const mayBeLeftOut = parts.every((part) => part.includes("=")) &&
      random.oneIn(2);
    js.push(
      `{ ${[...parts, ...isOpen ? ["...more"] : []]} }${
        mayBeLeftOut ? " = {}" : ""
      }`,
    );
    py.push(
      ...keys.length > 0 ? ["*"] : [],
      ...parts,
      ...isOpen ? ["**more"] : [],
    );
    names.push(...keys, ...isOpen ? ["more"] : []);
  }
  return { js: js.join(), py: py.join(), result: `[${names}]` };
}

function attempt<T>(action: () => T): T | null {
  try {
    return action();
  } catch (error) {
    if (
      error instanceof TypeError && error.message.startsWith("Cannot call f(")
    ) return null;
    throw error;
  }
}

export async function compareBinding(count: number, seed: number) {
  const random = new Random(seed);
  const cases = [];
  while (cases.length < count) {
    const twins = twinFunctions(random);
    const f = new Function(
      `return function f(${twins.js}) { return ${twins.result}; }`,
    )();
    const args = Array.from({ length: random.below(5) }, (_, at) => at);
    // Here an object pattern may also be given by position, which Python lacks.
    if (
      twins.js.includes("{") && args.length === signature(f).parameters.size
    ) continue;
    const names = ["c", "b", "a", "x", "y", "rest", "more"].filter(() =>
      random.oneIn(4)
    );
    const keywords = Object.fromEntries(
      names.map((name, at) => [name, 10 + at]),
    );
    cases.push({ ...twins, f, args, keywords });
  }
  const verdicts = await python<[unknown, boolean][]>(
    BIND,
    cases.map(({ py, result, args, keywords }) => [py, result, args, keywords]),
  );
  const differences = cases.flatMap(({ js, f, args, keywords }, at) => {
    const all = [...args, kw(keywords)];
    const ours = JSON.stringify([
      attempt(() => call(f, ...all)),
      attempt(() => f(...signature(f).bind(...all).args)),
      attempt(() => signature(f).bindPartial(...all)) !== null,
    ]);
    const [result, isPartialBound] = verdicts[at]!;
    const theirs = JSON.stringify([result, result, isPartialBound]);
    return ours === theirs
      ? []
      : `(${js}) with ${repr([args, keywords])}: ${ours}, not ${theirs}`;
  });
  const accepted = verdicts.filter(([result]) => result !== null).length;
  return { accepted, differences };
}

const REPR = `
import unicodedata
print(json.dumps({
    "version": unicodedata.unidata_version,
    "unassigned": [[unicodedata.category(c) == "Cn" for c in text] for text in cases],
    "reprs": [repr(text) for text in cases],
}))`;

/** Every code point alone, then random strings rich in quotes and escapes. */
export async function compareRepr(count: number, seed: number) {
  const random = new Random(seed);
  const texts = Array.from(
    { length: 0x110000 },
    (_, code) => String.fromCodePoint(code),
  );
  for (let made = 0; made < count; made++) {
    const chars = Array.from(
      { length: random.below(8) },
      () =>
        random.oneIn(2)
          ? random.pick([..."'\"\\\n\r\t a"])
          : String.fromCodePoint(
            random.below(random.pick([0x100, 0x10000, 0x110000])),
          ),
    );
    texts.push(chars.join(""));
  }
  const { version, unassigned, reprs } = await python<
    { version: string; unassigned: boolean[][]; reprs: string[] }
  >(REPR, texts);
  let skipped = 0;
  const differences = texts.flatMap((text, at) => {
    // What is printable depends on the version of Unicode, in Python as here.
    const isKnownToBoth = [...text].every((char, i) =>
      /\p{Cn}/u.test(char) === unassigned[at]![i]
    );
    if (!isKnownToBoth) skipped++;
    return !isKnownToBoth || repr(text) === reprs[at]
      ? []
      : `${repr(text)}, not ${reprs[at]}`;
  });
  return { compared: texts.length - skipped, skipped, version, differences };
}
