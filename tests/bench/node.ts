// A copy of the project that Node can run. It strips the types itself.

import { cpSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import { ROOT, run } from "../support/process.ts";

const NODE = "node@24.9.0";
const PEERS = [
  "acorn",
  "arktype",
  "dataclass",
  "effect",
  "fast-check",
  "fn-args",
  "hono",
  "immutable",
  "sury",
  "valibot",
  "zod",
] as const;

/** Fills a folder, and returns the command that runs a subject there. */
export async function prepareNode(
  cwd: string,
  flags: string[],
): Promise<string[]> {
  for (const name of [...Object.values(config.exports), "internal", "tests"]) {
    cpSync(new URL(name, ROOT), `${cwd}/${name}`, { recursive: true });
  }
  await Deno.writeTextFile(`${cwd}/package.json`, '{ "type": "module" }');
  const peers = PEERS.map((name) => config.imports[name].slice("npm:".length));
  await run("npm", ["install", "--no-audit", NODE, ...peers], { cwd });
  return [
    `${cwd}/node_modules/.bin/node`,
    ...flags,
    `${cwd}/tests/bench/worker.ts`,
  ];
}
