// `deno task compilers`: ordinary classes through real compilers, with the module
// bundled and external. Each result is the uncompiled one, or is listed here.

import swc from "@swc/wasm";
import { build, type BuildOptions, stop } from "esbuild";
import istanbul from "istanbul-lib-instrument";
import { deepStrictEqual } from "node:assert";
import { fileURLToPath, pathToFileURL } from "node:url";
import ts from "typescript";
import { inTempDir, ROOT } from "../support/process.ts";
import { CASES } from "./classes.ts";

interface Compiler {
  /** From TypeScript to JavaScript, before esbuild joins the files. */
  transform?(source: string, path: string): string;
  options?: BuildOptions;
}

function tsc(target: ts.ScriptTarget) {
  const compilerOptions = {
    target,
    module: ts.ModuleKind.ESNext,
    useDefineForClassFields: true,
  };
  return (source: string) =>
    ts.transpileModule(source, { compilerOptions }).outputText;
}

function withSwc(target: "es2017" | "es2022") {
  return (source: string) =>
    swc.transformSync(source, {
      jsc: { target, parser: { syntax: "typescript" } },
    }).code;
}

/** Without the parameters' names, these fields are restored as they were given. */
const MINIFIED: Record<string, unknown> = {
  "parameters that are sorted": [{ low: 1, high: 5 }, { low: 1, high: 5 }, {
    low: 10,
    high: 5,
  }],
  "a constructor that trims": [{ id: 1, text: "a" }, { id: 1, text: "a" }, {
    id: 1,
    text: " b ",
  }],
  "a constructor that clamps": [[{ level: 10 }, { level: 10 }, { level: 3 }], {
    level: 12,
  }],
};

const COMPILERS: Record<string, Compiler> = {
  "esbuild": {},
  "esbuild, minified": { options: { minify: true } },
  "esbuild, ES2017": { options: { target: "es2017" } },
  "esbuild, ES2017, minified": {
    options: { target: "es2017", minify: true },
  },
  "tsc": { transform: tsc(ts.ScriptTarget.ES2022) },
  "tsc, ES2017": { transform: tsc(ts.ScriptTarget.ES2017) },
  "SWC": { transform: withSwc("es2022") },
  "SWC, ES2017": { transform: withSwc("es2017") },
  "Istanbul": {
    transform: (source, path) =>
      istanbul.createInstrumenter({ esModules: true })
        .instrumentSync(tsc(ts.ScriptTarget.ES2022)(source), path),
  },
};

async function compile(
  { transform, options }: Compiler,
  isBundled: boolean,
  outfile: string,
) {
  await build({
    entryPoints: [fileURLToPath(import.meta.resolve("./classes.ts"))],
    bundle: true,
    format: "esm",
    logLevel: "error",
    outfile,
    ...options,
    plugins: [{
      name: "compiler",
      setup({ onLoad, onResolve }) {
        onResolve(
          { filter: /\/mod\.ts$/ },
          () => isBundled ? null : { path: `${ROOT}mod.ts`, external: true },
        );
        onLoad(
          { filter: /\.ts$/ },
          ({ path }) =>
            transform &&
            { contents: transform(Deno.readTextFileSync(path), path) },
        );
      },
    }],
  });
  return (await import(pathToFileURL(outfile).href)).CASES as typeof CASES;
}

try {
  await inTempDir(async (folder) => {
    for (const [title, compiler] of Object.entries(COMPILERS)) {
      for (const isBundled of [false, true]) {
        const way = `${title}, ${isBundled ? "bundled" : "external"}`;
        const cases = await compile(compiler, isBundled, `${folder}/${way}.js`);
        for (const [name, run] of Object.entries(CASES)) {
          const expected = compiler.options?.minify && MINIFIED[name] || run();
          deepStrictEqual(
            { way, name, outcome: JSON.stringify(cases[name]!()) },
            { way, name, outcome: JSON.stringify(expected) },
          );
        }
        console.log(`ok  ${way}`);
      }
    }
  });
} finally {
  await stop();
}
