// The example's readers of CSV and forms, copied into a project that has the tarball.

import { deepStrictEqual } from "node:assert";
import { codeOf } from "../support/examples.ts";
import { ROOT, run } from "../support/process.ts";

const FILES = ["csv", "csv_header", "csv_numbers", "csv_text", "form"];

// The bytes 0x80, 0x92 and 0x9c are where windows-1252 differs from Latin-1.
const PROGRAM = `import { is, Structure } from "@mastery/structure";
import { readCsv } from "./csv.ts";
import { formOf } from "./form.ts";
import "./local.ts";

class Item extends Structure.withFields({ name: is.string, price: is.number }) {}

const file = "name;price\\n\\x80\\x92\\x9c;1.234,5";
const bytes = Uint8Array.from(file, (char) => char.charCodeAt(0));
const [{ record }] = readCsv(Item, bytes, { encoding: "windows-1252", decimal: "," });
const edited = formOf(Item, ["price"]).edit(record, new URLSearchParams("price=2"));
console.log(record.name, record.price, edited.price);`;

const ASSERT_EQUALS =
  `function assertEquals(actual: unknown, expected: unknown) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (got !== wanted) throw new Error(got + " is not " + wanted);
}`;

/** The manual's example of local dates and amounts, with the imports of such a project. */
async function localExample() {
  return (await codeOf("csv.md", "Local dates and amounts"))
    .replace("../mod.ts", "@mastery/structure")
    .replace("./example/csv.ts", "./csv.ts")
    .replace('import { assertEquals } from "@std/assert";', ASSERT_EQUALS);
}

/** `cwd` is a project in which the tarball, Node and tsc are installed. */
export async function tryCopiedFiles(cwd: string) {
  await Deno.mkdir(`${cwd}/copied`);
  for (const name of FILES) {
    const url = new URL(`docs/example/${name}.ts`, ROOT);
    const source = await Deno.readTextFile(url);
    await Deno.writeTextFile(
      `${cwd}/copied/${name}.ts`,
      source.replace("../../mod.ts", "@mastery/structure"),
    );
  }
  await Deno.writeTextFile(`${cwd}/copied/local.ts`, await localExample());
  await Deno.writeTextFile(`${cwd}/copied/main.ts`, PROGRAM);
  const bin = `${cwd}/node_modules/.bin`;
  const flags = "--strict --module nodenext --rewriteRelativeImportExtensions";
  await run(`${bin}/tsc`, [...flags.split(" "), "copied/main.ts"], { cwd });
  const outputs = [
    await run(`${bin}/node`, ["copied/main.js"], { cwd }),
    await run(Deno.execPath(), ["run", "--check", "copied/main.ts"], { cwd }),
  ];
  for (const output of outputs) deepStrictEqual(output, "€’œ 1234.5 2\n");
  console.log("ok  the example's copied files, on Node and Deno");
}
