// The module as a whole: how it is imported, and what it brings in.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as mod from "../mod.ts";
import { needs } from "./support/helpers.ts";
import { inTempDir, ROOT, run, runScript } from "./support/process.ts";
import { whileServing } from "./support/serve.ts";

const deno = Deno.execPath.bind(Deno);

Deno.test("mod.ts exports just what is meant to be kept", () => {
  const inspect =
    "Parameter Signature ValueError call dir getCode getDoc getFile getSource help kw setSignature signature";
  const rest =
    "AttributeError Stock Structure asDict asJson asTuple compare equals field fields inspect intern is isValidationError namedtuple omit partial pick replace repr";
  assertEquals(Object.keys(mod.inspect), inspect.split(" "));
  assertEquals(Object.keys(mod), `${inspect} ${rest}`.split(" ").sort());
});

Deno.test(
  "a script elsewhere imports mod.ts by URL, with no other permission",
  needs("net", "read", "run", "write"),
  async () => {
    const serveFile = async ({ url }: Request) =>
      new Response(
        await Deno.readFile(new URL(`.${new URL(url).pathname}`, ROOT)),
        {
          headers: { "content-type": "application/typescript" },
        },
      );
    const output = await whileServing(
      serveFile,
      (host) =>
        inTempDir(async (cwd) => {
          await Deno.writeTextFile(`${cwd}/package.json`, "{}");
          await Deno.writeTextFile(
            `${cwd}/main.ts`,
            `import { Stock } from "http://${host}/mod.ts";
         const s: Stock = new Stock("GOOG", 100, 490.1);
         console.log(s);`,
          );
          const args = [
            "run",
            "--check=all",
            "--no-prompt",
            `--allow-import=${host}`,
            "main.ts",
          ];
          return await run(deno(), args, {
            cwd,
            env: { DENO_DIR: `${cwd}/cache` },
          });
        }),
    );
    assertEquals(output, "Stock('GOOG', 100, 490.1)\n");
  },
);

/** Each module that an entry point imports, if only for types, with its own imports. */
async function graphOf(entry: string) {
  const info = JSON.parse(await run(deno(), ["info", "--json", entry]));
  type Import = { specifier: string };
  type Module = Import & { dependencies?: { code?: Import; type?: Import }[] };
  const local = ({ specifier }: Import) => specifier.replace(ROOT.href, "./");
  return new Map(
    (info.modules as Module[]).map((module) => [
      local(module),
      (module.dependencies ?? []).map(({ code, type }) => local(code ?? type!)),
    ]),
  );
}

/** The folders that each folder may import from, beside itself. */
const ALLOWED_IMPORTS: Record<string, string[]> = {
  values: [],
  inspect: ["values"],
  checks: ["values"],
  record: ["values", "inspect", "checks"],
};

Deno.test(
  "imports stay inside the project and run one way",
  needs("run", "read"),
  async () => {
    const graph = await graphOf("mod.ts"), done = new Set<string>();
    const folderOf = (name: string) => name.match(/internal\/(\w+)\//)?.[1];
    function visit(name: string, path: string[]) {
      const way = [...path, name].join(" → ");
      assert(name.startsWith("./") && !path.includes(name), way);
      const [from, to] = [path.at(-1) ?? "", name].map(folderOf);
      assert(
        !from || !to || from === to || ALLOWED_IMPORTS[from]!.includes(to),
        way,
      );
      if (done.has(name)) return;
      for (const next of graph.get(name)!) visit(next, [...path, name]);
      done.add(name);
    }
    visit("./mod.ts", []);
    const alone = [...(await graphOf("inspect.ts")).keys()];
    assertEquals(
      alone.filter((name) => /record|structure|stock/.test(name)),
      [],
    );
  },
);

Deno.test(
  "where code generation is forbidden, it is tried once",
  needs("run", "read"),
  async () => {
    const script = `
    import { namedtuple, Stock } from "./mod.ts";
    let tries = 0;
    globalThis.Function = new Proxy(Function, { construct: (F, args) => (tries++, new F(...args)) });
    console.log(new Stock("A", 1, 2), new (namedtuple("P", "x"))(1), tries);`;
    const output = await run(deno(), [
      "eval",
      "--v8-flags=--disallow-code-generation-from-strings",
      script,
    ]);
    assertEquals(output, "Stock('A', 1, 2) P(x=1) 1\n");
  },
);

Deno.test(
  "the demo prints a record, an error, a signature and generated code",
  needs("run", "read"),
  async () => {
    const output = await run(deno(), ["run", "docs/demo.ts"]);
    for (
      const part of [
        "Stock('GOOG', 80, 490.1)",
        "No attribute share",
        "<Signature (x, y)>",
        "this.x = x;",
      ]
    ) {
      assertStringIncludes(output, part);
    }
  },
);

Deno.test(
  "data may have an inherited name as a key, where Object.prototype is frozen",
  needs("run", "read"),
  async () => {
    const output = await runScript(`Object.freeze(Object.prototype);
    class Counts extends m.Structure.withFields({ of: m.is.dict(m.is.integer) }) {}
    const { issues } = Counts["~standard"].validate({ of: {}, valueOf: 1 });
    console.log(JSON.stringify([issues, m.asJson(Counts.from({ of: { valueOf: 1 } }))]));`);
    assertEquals(JSON.parse(output), [[{
      message: "no such field",
      path: ["valueOf"],
    }], { of: { valueOf: 1 } }]);
  },
);
