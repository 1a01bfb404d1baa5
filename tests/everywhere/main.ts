// `deno task everywhere`: each way to install the module, tried outside the
// checkout. It needs git, npm and Chromium.

import { build, stop } from "esbuild";
import { deepStrictEqual, ok } from "node:assert";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { inTempDir, ROOT, run } from "../support/process.ts";
import { logInChromium } from "./browser.ts";
import { EXPECTED, programFor } from "./program.ts";

const HOSTS = ["node@20.19.5", "bun@1.5.0", "typescript@7.1.2"];

/** The most that each entry point may weigh, minified and gzipped. */
const BUDGETS = { "mod.ts": 35_500, "inspect.ts": 9_000 };

function check(host: string, output: string) {
  deepStrictEqual(output, EXPECTED, `${host} printed:\n${output}`);
  console.log(`ok  ${host}`);
}

async function bundle(contents: string, folder: string, minify: boolean) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    format: "esm",
    minify,
    write: false,
  });
  return outputFiles[0]!.text;
}

async function tryClone(cwd: string) {
  await run("git", ["clone", "--quiet", ROOT.href, "structure"], { cwd });
  await Deno.writeTextFile(`${cwd}/main.ts`, programFor("./structure/mod.ts"));
  const args = ["run", "--check", "--no-prompt", "main.ts"];
  const env = { DENO_DIR: `${cwd}/cache` };
  check(
    "Deno, from a git clone",
    await run(Deno.execPath(), args, { cwd, env }),
  );
}

async function tryTarball(cwd: string) {
  const tarball = `${cwd}/structure.tgz`;
  await run(Deno.execPath(), ["pack", "--allow-dirty", "-o", tarball]);
  await Deno.writeTextFile(`${cwd}/package.json`, '{ "type": "module" }');
  await run("npm", ["install", "--no-audit", tarball, ...HOSTS], { cwd });
  const program = programFor("@mastery/structure");
  await Deno.writeTextFile(`${cwd}/main.ts`, program);
  const bin = (name: string, ...args: string[]) =>
    run(`${cwd}/node_modules/.bin/${name}`, args, { cwd });

  await bin("tsc", "--strict", "--module", "nodenext", "main.ts");
  console.log("ok  tsc --strict");
  await Deno.copyFile(new URL("host.js", import.meta.url), `${cwd}/host.js`);
  for (const host of ["node", "bun"]) {
    const version = (await bin(host, "--version")).trim();
    check(`${host} ${version}, from the tarball`, await bin(host, "main.js"));
    await bin(host, "host.js");
    console.log(`ok  ${host}: its console, its stack and its debugger`);
  }
  const script = await bundle(program, cwd, false);
  check("Chromium, without unsafe-eval", await logInChromium(script, cwd));
}

async function tryPublishing() {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["publish", "--dry-run", "--allow-dirty"],
    cwd: ROOT,
  }).output();
  const listing = new TextDecoder().decode(stderr);
  ok(success && listing.includes(`${ROOT.href}mod.ts`), listing);
  ok(!listing.includes(`${ROOT.href}tests/`), listing);
  console.log("ok  deno publish --dry-run, which lists no tests");
}

async function weigh() {
  for (const [entry, budget] of Object.entries(BUDGETS)) {
    const all = `export * from "./${entry}";`;
    const text = await bundle(all, fileURLToPath(ROOT), true);
    const { length } = gzipSync(text, { level: 9 });
    ok(length <= budget, `${entry} weighs ${length} bytes, over ${budget}`);
    console.log(`ok  ${entry}: ${length} bytes minified and gzipped`);
  }
}

try {
  await inTempDir(tryClone);
  await inTempDir(tryTarball);
  await tryPublishing();
  await weigh();
} finally {
  await stop();
}
