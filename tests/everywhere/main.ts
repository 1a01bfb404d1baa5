// `deno task everywhere`: each way to install the module, tried outside the
// checkout. It needs git, npm and Chromium.

import { build, stop } from "esbuild";
import { deepStrictEqual, ok } from "node:assert";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { inTempDir, ROOT, run } from "../support/process.ts";
import { logInChromium } from "./browser.ts";
import { tryCopiedFiles } from "./copied_files.ts";
import { tryEditForm } from "./edit_form.ts";
import { APPLICATION, LIBRARY } from "./library.ts";
import { pack } from "./pack.ts";
import { EXPECTED, programFor } from "./program.ts";

const HOSTS = ["node@20.19.5", "bun@1.5.0", "typescript@7.1.2"];

const EVERYTHING = "* from MOD";
const RECORDS_ONLY = "{ is, Structure } from MOD";

/** The most that each import may weigh in a bundle, minified and gzipped. */
const BUDGETS = {
  [EVERYTHING]: { source: 56_000, tarball: 56_000 },
  [RECORDS_ONLY]: { source: 50_500, tarball: 50_500 },
  "* from INSPECT": { source: 9_400, tarball: 9_400 },
  "{ signature } from MOD": { source: 9_000, tarball: 7_500 },
  "{ equals } from MOD": { source: 4_000, tarball: 2_000 },
};

const SPECIFIERS = {
  source: { MOD: "./mod.ts", INSPECT: "./inspect.ts" },
  tarball: { MOD: "@mastery/structure", INSPECT: "@mastery/structure/inspect" },
};

/** Text from parts of the module that `Structure` and `is` do not need. */
const DROPPED = [
  "<Signature",
  '"shares"',
  "Cannot compare",
  "Cannot intern",
  "node:inspector",
];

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
  const tarball = await pack(cwd);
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
  await tryCopiedFiles(cwd);
  await tryDeclarations(cwd);
  await weigh("tarball", cwd);
}

/** Two projects as `tsc --init` makes them, with declarations. The second uses the first. */
async function tryDeclarations(root: string) {
  const projects = { library: LIBRARY, application: APPLICATION };
  for (const [name, source] of Object.entries(projects)) {
    const cwd = `${root}/${name}`;
    const tsc = (...args: string[]) =>
      run(`${root}/node_modules/.bin/tsc`, args, { cwd });
    await Deno.mkdir(cwd);
    await Deno.writeTextFile(`${cwd}/main.ts`, source);
    await tsc("--init");
    await tsc("--declaration", "--skipLibCheck", "false");
    await Deno.remove(`${cwd}/main.ts`);
  }
  console.log("ok  tsc writes declarations, and another project uses them");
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

async function weigh(from: "source" | "tarball", folder: string) {
  const texts = new Map<string, string>(), { MOD, INSPECT } = SPECIFIERS[from];
  for (const [names, { [from]: budget }] of Object.entries(BUDGETS)) {
    const exported = names.replace("MOD", `"${MOD}"`).replace(
      "INSPECT",
      `"${INSPECT}"`,
    );
    const text = await bundle(`export ${exported};`, folder, true);
    texts.set(names, text);
    const { length } = gzipSync(text, { level: 9 });
    const report = `${exported} is ${length} bytes, minified and gzipped`;
    ok(length <= budget, `${report}, over ${budget}`);
    console.log(`ok  ${report}`);
  }
  const all = texts.get(EVERYTHING)!, recordsOnly = texts.get(RECORDS_ONLY)!;
  for (const text of DROPPED) {
    ok(all.includes(text), `${text} is no longer in the module`);
    ok(!recordsOnly.includes(text), `${text} is bundled though it is not used`);
  }
  console.log("ok  a bundler drops what a program does not import");
}

try {
  await inTempDir(tryClone);
  await inTempDir(tryTarball);
  await inTempDir(tryEditForm);
  await tryPublishing();
  await weigh("source", fileURLToPath(ROOT));
} finally {
  await stop();
}
