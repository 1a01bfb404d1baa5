// What `deno check` says of a program.

import { assertRejects, assertStringIncludes } from "@std/assert";
import { needs } from "./support/helpers.ts";
import { inTempDir, ROOT, run } from "./support/process.ts";

function check(code: string) {
  return inTempDir(async (cwd) => {
    const imports =
      `import { field, is, kw, Stock, Structure } from "${ROOT}mod.ts";\n`;
    await Deno.writeTextFile(`${cwd}/main.ts`, imports + code);
    return await run(Deno.execPath(), ["check", "main.ts"], { cwd });
  });
}

Deno.test(
  "a misspelt keyword is a compile error that a person can read",
  needs("run", "read", "write"),
  async () => {
    const code =
      'new Stock(kw({ name: "A", shares: 1, price: 1, shraes: 1 }));';
    const { message } = await assertRejects(
      () => check(code),
      Error,
      '"shraes"',
    );
    assertStringIncludes(
      message,
      `is not assignable to type '"name" | "shares" | "price"'`,
    );
    assertStringIncludes(message, "TS2345");
  },
);

Deno.test(
  "a record of 100 fields type-checks",
  needs("run", "read", "write"),
  async () => {
    const names = Array.from({ length: 100 }, (_, at) => `f${at}`);
    const code = (last: string) => `
    class Wide extends Structure.withFields([${
      names.map((name) => `field("${name}", is.number)`)
    }]) {}
    class Wider extends Wide.withFields([field("f0", is.integer), field("more", is.string)]) {}
    const sum: number = new Wide(${[...names.keys()]}).f99 +
      new Wider(0, kw({ ${
      names.slice(1).map((name) => `${name}: 1`)
    }, more: ${last} })).f50;`;
    await check(code('"text"'));
    await assertRejects(
      () => check(code("1")),
      Error,
      "not assignable to type 'string'",
    );
  },
);
