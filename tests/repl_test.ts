// docs/exercises.md, typed into a real `deno repl`.

import { assertEquals } from "@std/assert";
import { textOf } from "./support/examples.ts";
import { needs } from "./support/helpers.ts";
import { run } from "./support/process.ts";

const NEEDS = needs("read", "run");

/** The arguments of the page's command, after `deno`. */
async function replArguments() {
  const [, options, code] = (await textOf("exercises.md"))
    .match(/deno@2 (repl .*) \\\n +--eval '(.*)'/)!;
  return [...options!.split(" "), "--eval", code!];
}

/** The lines that the REPL prints for some input, without stacks and `undefined`. */
async function typeIn(stdin: string, ...flags: string[]) {
  const args = [...await replArguments(), "--quiet", ...flags];
  const output = await run(Deno.execPath(), args, { stdin });
  return output.split("\n").filter((line) =>
    !/^(undefined|\s+at .*)?$/.test(line)
  );
}

/** Types the lines of a transcript that start with `> `, and expects the others. */
async function assertTranscript(transcript: string, ...flags: string[]) {
  const lines = transcript.trim().split("\n").map((line) => line.trim());
  const isTyped = (line: string) => line.startsWith("> ");
  const typed = lines.filter(isTyped).map((line) => line.slice(2));
  assertEquals(
    await typeIn(typed.join("\n"), ...flags),
    lines.filter((line) => !isTyped(line)),
  );
}

const IN_REPL =
  "the debugger does not work in Deno's REPL or Jupyter; run a file";

Deno.test(
  "the REPL prints the transcripts of 6.1 to 6.4",
  NEEDS,
  () =>
    assertTranscript(
      `
    > function foo(x: number, y: number, z: number) { return x + y + z; }
    > call(foo, 1, kw({ z: 3, y: 2 }))
    6
    > class Stock extends Structure { static _fields = ["name", "shares", "price"]; }
    > let s = new Stock("GOOG", 100, 490.1)
    > s
    Stock('GOOG', 100, 490.1)
    > new Stock("AA", 50)
    Uncaught TypeError: Expected 3 arguments
    > s.shares = 50
    50
    > s.share = 50
    Uncaught AttributeError: No attribute share
    > s._shares = 100
    100
    > class Stock extends Structure { static _fields = ["name", "shares", "price"]; constructor(name, shares, price) { super(); this._init(arguments); } }
    > new Stock("AA", 50)
    Uncaught TypeError: Expected 3 arguments
    > new Stock(kw({ name: "GOOG", price: 490.1, shares: 50 }))
    Stock('GOOG', 50, 490.1)
    > console.log(help(Stock).split("\\n")[0])
    Stock(name, shares, price)
    > function add(x: number, y: number) { "Adds two things"; return x + y; }
    > add.name
    "add"
    > await getFile(add)
    Uncaught Error: Cannot find the file of add: ${IN_REPL}
    > getDoc(add)
    "Adds two things"
    > getCode(add)
    { argCount: 2, varNames: [ "x", "y" ] }
    > signature(add)
    <Signature (x, y)>
    > class Stock extends Structure { constructor(name, shares, price) { super(); this._init({ name, shares, price }); } }
    > void Stock.setFields()
    > new Stock("AA", 50)
    Stock('AA', 50, undefined)
    > call(Stock, "AA", 50)
    Uncaught TypeError: Cannot call Stock(name, shares, price): missing argument "price"
    > Stock._fields
    [ "name", "shares", "price" ]
    > new Function("n", "for (let i = 0; i < n; i++) console.log(i);")(2)
    0
    1
    > class Point extends Structure { static _fields = ["x", "y"]; }
    > getSource(Point.createInit()).includes("this.x = x;")
    true
    > let Stock = namedtuple("Stock", ["name", "shares", "price"])
    > new Stock("GOOG", 100, 490.1)
    Stock(name='GOOG', shares=100, price=490.1)
    > await getFile(Structure)
    Uncaught Error: Cannot find the file of Structure: ${IN_REPL}
    > s
    Stock('GOOG', 50, 490.1)
    `,
      "--allow-sys",
    ),
);

Deno.test("the page's examples pass in one REPL, in order", NEEDS, async () => {
  const [, steps] = (await textOf("exercises.md")).split("\n## 6.1");
  const typed = steps!.matchAll(/```ts\n([^]*?)```|first type\s`(.*?)`/g)
    .map(([, example, line]) => line ?? example!.replace(/^import .*/gm, ""));
  const printed = await typeIn([...typed, "s"].join("\n"));
  assertEquals(printed.filter((line) => line.startsWith("Uncaught")), []);
  assertEquals(printed.at(-1), "Stock(name='GOOG', shares=100, price=490.1)");
});

Deno.test(
  "the REPL differs from a file as the page says",
  NEEDS,
  () =>
    assertTranscript(`
    > import { Stock } from "./mod.ts"
    > class Stock {}
    Uncaught SyntaxError: Identifier 'Stock' has already been declared
    > class Point {}
    > const Point = 1
    Uncaught SyntaxError: Identifier 'Point' has already been declared
    > assertThrows(() => new Stock("AA", 50))
    TypeError: Expected 3 arguments
    > const count: number = "types are not checked"
    > getDoc(function () { /** A comment */ }) ?? "no doc"
    "no doc"
    > help(function add() { "Adds"; })
    "add()\\n\\nAdds"
    > console.log(help(function add() { "Adds"; }))
    add()
    Adds
    > class Trip extends Structure.withFields({ day: is.date }) {}
    > class Date extends Structure { static _fields = ["year", "month", "day"]; }
    > Trip.from({ day: "2023-11-09" })
    Uncaught TypeError: Expected 3 arguments
    > let { Date } = globalThis
    > Trip.from({ day: "2023-11-09" })
    Trip(day=Date('2023-11-09T00:00:00.000Z'))
    > await getFile(Stock)
    Uncaught Error: Cannot find the file of Stock: ${IN_REPL}
  `),
);
