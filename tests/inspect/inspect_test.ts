// `getDoc`, `getSource`, `getFile`, `dir` and `help`.

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { runInNewContext } from "node:vm";
import {
  dir,
  field,
  getDoc,
  getFile,
  getSource,
  help,
  is,
  namedtuple,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { evaluate, needs } from "../support/helpers.ts";
import { ROOT, run, runScript } from "../support/process.ts";

Deno.test("getDoc() takes a string or a doc comment that opens the body", () => {
  const table = {
    "() => { 'It\\'s \\u{41}\\x42\\n\\\n' }": "It's AB",
    "() => { `One\n\n      Two\n        three\n    ` }": "One\n\nTwo\n  three",
    "function () { /** Adds */ return 1 }": "Adds",
    "function () {\n  /**\n   * One\n   *\n   * Two\n   */\n}": "One\n\nTwo",
    "function () { 'use strict'; 'Strict' }": "Strict",
    "function () { 'No semicolon'\n f() }": "No semicolon",
    "class { /** A class */ constructor() { 'Its constructor' } }": "A class",
    "class { /** A class */ /** A method */ m() {} }": "A class",
    "class { /** A method */ m() {} constructor() { 'Its constructor' } }":
      "Its constructor",
    "function () { 'a'\n + b }": undefined,
    "function () { `a${b}` }": undefined,
    "function (a = 'no') { /* plain */ /**/ f(); 'late' }": undefined,
    "() => 'a value'": undefined,
    "Math.max": undefined,
    // Only a constructor's leading statements on `this` are passed, and only to a string.
    "class { constructor() { this.a = 1, this.b = 2\n `Doc` } }": undefined,
    "class { constructor() { this.a = 1, this.b = 2\n 'Doc' } }": "Doc",
    "class { constructor() { this.a = 1; 'use strict'; 'Doc' } }": "Doc",
    "class { constructor() { /** Doc */ this.a = 1; 'late' } }": "Doc",
    "class { constructor() { this.a = 1; /** Of b */ this.b = 2 } }": undefined,
    "class { constructor() { this.a = 1; /** Of f */ f() } }": undefined,
    "class { constructor() { this.a = 1; f(); 'late' } }": undefined,
    "class { constructor() { this.a = 1; 'a'.trim() } }": undefined,
    "class { constructor() { this.a = 'a value' } }": undefined,
    "function () { this.a = 1; 'late' }": undefined,
    "{ m() { this.a = 1; 'late' } }.m": undefined,
  };
  for (const [source, doc] of Object.entries(table)) {
    assertEquals(getDoc(evaluate(source)), doc, source);
  }
});

Deno.test("getDoc() and help() find a string behind parameter properties and fields", () => {
  class Plain {
    constructor(public x: number) {
      "Makes one";
    }
  }
  const key = "computed";
  class WithFields {
    /** Not the class's doc. */
    run = () => {
      "Nor is this.";
    };
    #count = 0;
    [key] = /;"/;
    "a-b" = `${this.#count}`;
    constructor(readonly x: number, protected y = 2) {
      "Makes one";
    }
  }
  class Derived extends Plain {
    count = 0;
    constructor(public y: number) {
      "Makes one";
      super(y);
    }
  }
  for (const Class of [Plain, WithFields, Derived]) {
    assertEquals(getDoc(Class), "Makes one", Class.name);
  }
  assertEquals(help(Plain), "Plain(x)\n\nMakes one");
});

Deno.test("getSource() ignores a function's own toString", () => {
  const fn = Object.assign(evaluate("x=>x"), { toString: () => "other" });
  assertEquals(getSource(fn), "x=>x");
  assertThrows(() => getSource(Math.max), ValueError, "no source");
});

Deno.test(
  "getFile() finds each function's module, and leaves no global",
  needs("sys"),
  async () => {
    const stock = new URL("../../stock.ts", import.meta.url).href;
    assertEquals(
      await Promise.all([Stock, Stock.prototype.sell, () => {}].map(getFile)),
      [stock, stock, import.meta.url],
    );
    await assertRejects(() => getFile(Math.max), ValueError, "native");
    assertEquals(
      dir(globalThis).filter((name) => name.includes("getFile")),
      [],
    );
  },
);

Deno.test("getFile() rejects generated code", needs("sys"), async () => {
  await assertRejects(
    () => getFile(evaluate("() => {}")),
    ValueError,
    "no module defines it",
  );
});

Deno.test("getFile() names the Deno and the flag that it needs", {
  permissions: { sys: false },
}, async () => {
  await assertRejects(
    () => getFile(Stock),
    Error,
    "Deno 2.1+ with --allow-sys",
  );
});

Deno.test(
  "getFile() names the versions of Node that have getBuiltinModule",
  needs("read", "run"),
  async () => {
    const output = await runScript(`delete process.getBuiltinModule;
      console.log(await m.getFile(m.Stock).catch(String));`);
    assertStringIncludes(output, "from Node 20.16+ or 22.3+");
  },
);

Deno.test(
  "getFile() works in deno eval, on standard input, and in a Worker of the REPL",
  needs("read", "run"),
  async () => {
    const program = `import { getFile, Stock } from "${ROOT}mod.ts";
      console.log(await getFile(Stock));`;
    const inWorker = `data:text/javascript,${
      encodeURIComponent(`${program} postMessage(0);`)
    }`;
    const startWorker =
      `void await new Promise((done) => { new Worker("${inWorker}", { type: "module" }).onmessage = done; })`;
    const outputs = await Promise.all([
      run(Deno.execPath(), ["eval", program]),
      run(Deno.execPath(), ["run", "-A", "-"], { stdin: program }),
      run(Deno.execPath(), ["repl", "-A", "--quiet"], { stdin: startWorker }),
    ]);
    for (const output of outputs) {
      assertEquals(output.split("\n")[0], `${ROOT}stock.ts`);
    }
  },
);

Deno.test("getFile() rejects under each name of Jupyter's main module", async () => {
  const own = Object.getOwnPropertyDescriptor(Deno, "mainModule")!;
  try {
    // Deno 2.9 has the first, and 2.7 the second.
    for (const name of ["$deno$jupyter_repl.mts", "$deno$jupyter.mts"]) {
      Object.defineProperty(Deno, "mainModule", { value: `${ROOT}${name}` });
      await assertRejects(() => getFile(Stock), Error, "Jupyter; run a file");
    }
  } finally {
    Object.defineProperty(Deno, "mainModule", own);
  }
});

Deno.test("dir() lists own and inherited names, sorted and once each", () => {
  const names = dir(new Stock("A", 1, 1));
  assertEquals(names, [...new Set(names)].sort());
  assert(
    ["cost", "name", "sell", "shares", "valueOf"].every((name) =>
      names.includes(name)
    ),
  );
  assertEquals([
    dir(null),
    dir(Object.create(null)),
    dir(1).includes("toFixed"),
  ], [[], [], true]);
});

Deno.test("help() describes a function and a class", () => {
  function add(x: number, y = 2) {
    "Adds two things";
    return x + y;
  }
  class Pump {
    constructor(pipe: string) {
      "Moves water";
      void pipe;
    }
    start(rate: number) {
      "Starts it.\n\nSlowly.";
      return rate;
    }
    _prime() {}
  }
  assertEquals(help(add), "add(x, y = 2)\n\nAdds two things");
  assertEquals(
    help(Pump),
    "Pump(pipe)\n\nMoves water\n\nMethods:\n  start(rate): Starts it.",
  );
  assertEquals(help(Math.max), "max(...)");
  assertThrows(() => help(undefined), TypeError, "received Undefined");
});

Deno.test("help() describes a Structure, and a record by its class", () => {
  class Lot extends Stock.withFields([
    field("note", is.any(), { default: "" }),
    field("of", Stock),
  ]) {}
  const page = help(Lot).split("\n");
  assertEquals(page[0], "Lot(name, shares, price, note = '', of)");
  assertEquals(page.slice(6), [
    "  note = ''",
    "  of: Stock",
    "",
    "Getters:",
    "  cost",
    "",
    "Methods:",
    "  sell(count)",
  ]);
  assertEquals(help(new Stock("A", 1, 1)), help(Stock));
  assertEquals(help(namedtuple("P", "x y")), "P(x, y)\n\nFields:\n  x\n  y");
  assert(help(Structure).startsWith("Structure(...)"));
});

Deno.test("getFile() says that a call made a namedtuple's class", async () => {
  await assertRejects(
    () => getFile(namedtuple("Pair", "a b")),
    ValueError,
    "a call made it",
  );
});

Deno.test(
  "getFile() says why it cannot see into a realm of node:vm",
  needs("sys"),
  async () => {
    await assertRejects(
      () => getFile(runInNewContext("() => {}")),
      ValueError,
      "a realm that the debugger sees",
    );
  },
);

Deno.test("help() lists an overridden method once, as the subclass has it", () => {
  class Shape {
    area() {}
  }
  class Square extends Shape {
    override area(_unit?: string) {}
  }
  assertEquals(help(Square), "Square()\n\nMethods:\n  area(_unit)");
});

Deno.test("a subclass and an overriding method inherit no doc", () => {
  class Shape {
    constructor() {
      "A shape";
    }
    area() {
      "Its area";
    }
  }
  class Square extends Shape {
    override area() {}
  }
  const docsOf = (Class: typeof Shape) =>
    [Class, Class.prototype.area].map(getDoc);
  assertEquals(docsOf(Shape), ["A shape", "Its area"]);
  assertEquals(docsOf(Square), [undefined, undefined]);
});

Deno.test("Deno's code for parameter properties hides a doc comment, and for a decorator a string", () => {
  const decorator = (_method: unknown, _context: unknown) => {};
  class Commented {
    /** Makes one */
    constructor(public x: number) {}
  }
  class Decorated {
    constructor() {
      "Makes one";
    }
    @decorator
    run() {}
  }
  assertEquals([Commented, Decorated].map(getDoc), [undefined, undefined]);
});
