import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  call,
  type Callable,
  getCode,
  kw,
  Parameter,
  setSignature,
  Signature,
  signature,
  ValueError,
} from "../../inspect.ts";
import { readClass } from "../../internal/inspect/outline.ts";
import { Stock } from "../../stock.ts";
import { evaluate, loose, needs } from "../support/helpers.ts";
import { run } from "../support/process.ts";

const names = (fn: Callable) => [...signature(fn).parameters.keys()].join(" ");

/** The one member of an object literal: a method or an accessor. */
function member(source: string) {
  const object = evaluate(`{ ${source} }`);
  const { value, get, set } = Object.getOwnPropertyDescriptor(
    object,
    Reflect.ownKeys(object)[0]!,
  )!;
  return value ?? get ?? set;
}

Deno.test("signature() reads every form of function", () => {
  const table = {
    "row => { const n = Number(row); return n; }": "row",
    "(list, cmp = (p, q) => p - q, limit) => 0": "list cmp limit",
    "async function load(path) {}": "path",
    "async job => job": "job",
    "async => async": "async",
    "classy => 0": "classy",
    "async function* (a, b,) {}": "a b",
    "function (a = /[)/]/, b = 4 / 2, c = `${`)`}`, d) {}": "a b c d",
    "function (a = () => { if (a) /\\)/.test(a); }, b) {}": "a b",
    "function (a // ,x\u2028, b /* ) */ <!-- ,y\r) {}": "a b",
    "(\\u0061, é, \\u{10400}) => 0": "a é 𐐀",
    "function (a, b, a) {}": "#0 b a",
    "([a], ...[b]) => 0": "#0 #1",
    "class { static #m(p, q) {} static get m() { return this.#m } }.m": "p q",
  };
  for (const [source, expected] of Object.entries(table)) {
    assertEquals(names(evaluate(source)), expected, source);
  }
});

Deno.test("signature() reads every form of method", () => {
  const heads = [
    "m",
    "class",
    "function",
    "async",
    "get",
    "static",
    "async *get",
    "set x",
    "'(q)'",
    "1.5",
    "[((k) => k)('k')]",
  ];
  for (const head of heads) {
    assertEquals(
      names(evaluate("m", { m: member(`${head}(a) {}`) })),
      "a",
      head,
    );
  }
});

Deno.test("signature() gives kinds, default texts and keys, and evaluates nothing", () => {
  const describe = (fn: Callable) =>
    [...signature(fn).parameters.values()].map((p) => Object.values(p));
  assertEquals(
    describe(member('wrap(text, marks = { end: "),", n: 2 }, ...more) {}')),
    [
      ["text", "positionalOrKeyword", undefined, undefined],
      ["marks", "positionalOrKeyword", '{ end: "),", n: 2 }', undefined],
      ["more", "varPositional", undefined, undefined],
    ],
  );
  for (const comment of ["/* slow, (see notes) */", "// slow, (see notes)\n"]) {
    assertEquals(describe(evaluate(`({ db, ${comment} cache }) => 0`)), [[
      "#0",
      "positionalOnly",
      undefined,
      ["db", "cache"],
    ]]);
  }
  assertEquals(
    describe(evaluate("({ w, h: tall = 2, pos: { x } } = {}, scale) => 0")),
    [
      ["#0", "positionalOnly", "{}", ["w", "h", "pos"]],
      ["scale", "positionalOrKeyword", undefined, undefined],
    ],
  );
  assertEquals(
    describe(evaluate("({ 'a\\x2db': a, 0x10: b, [k]: c, ...d }) => 0"))[0]![3],
    ["a-b", "16"],
  );
  const counter = { hits: 0 };
  const fn = evaluate("function (n = this.max, id = ++counter.hits) {}", {
    counter,
  });
  assertEquals([String(signature(fn)), counter.hits], [
    "(n = this.max, id = ++counter.hits)",
    0,
  ]);
});

Deno.test("signature() of a class is its nearest constructor's", () => {
  const Shape = evaluate("class { constructor(sides) {} }");
  const table = {
    "class Pump { start(rate) {} constructor(pipe) {} }": "pipe",
    "class Idle { start(rate) {} }": "",
    "class Tile extends Shape {}": "sides",
    "class extends class extends Shape {} {}": "sides",
    "class extends Shape { constructor() { super(...arguments); this.n = 1 } }":
      "sides",
    "class extends Shape { constructor() { super(4) } }": "",
    "class extends (class { constructor(a) {} }, Shape) { static constructor(b) {} ['constructor'](c) {} }":
      "sides",
    "class { x = class { constructor(a) {} }\n static { /}/ }\n get\n *g(b) {} 'constructor'(c) {} }":
      "c",
    "class extends function (old) {} {}": "old",
    "class extends null {}": "",
  };
  for (const [source, expected] of Object.entries(table)) {
    assertEquals(names(evaluate(source, { Shape })), expected, source);
  }
});

Deno.test("signature() runs nothing of the function, not even toString or name", () => {
  class Sly {
    constructor(public real: number) {}
    static toString(): string {
      throw new Error("ran");
    }
    static get name(): string {
      throw new Error("ran");
    }
  }
  assertEquals(names(Sly), "real");
});

Deno.test("signature() prints on one line", () => {
  function draw({ size = { w: 1, h: 2 }, color = "red" } = {}) {
    return [size, color];
  }
  assertEquals(
    String(signature(draw)),
    '({ size = { w: 1, h: 2 }, color = "red" } = {})',
  );
});

Deno.test("signature() says why it cannot answer", () => {
  const fn = (x: number) => x;
  for (
    const opaque of [
      Math.max,
      fn.bind(null),
      new Proxy(fn, {}),
      class extends Map {},
    ]
  ) {
    assertThrows(
      () => signature(opaque),
      ValueError,
      "no source; declare one with setSignature",
    );
  }
  assertThrows(
    () => signature(loose({})),
    TypeError,
    "expected a function, received Object",
  );
  assertEquals(
    names(function (native = "() { [native code] }") {
      return native;
    }),
    "native",
  );
});

Deno.test("signature() does not guess what await means outside the source it has", () => {
  const inScript = evaluate("(await => ({ [await /2/ 1](a) {} }))(4)[2]");
  assertThrows(
    () => signature(inScript),
    ValueError,
    'only the code around it tells what "await" means',
  );
});

Deno.test("signature() is cached, and no caller can change it", () => {
  const fn = ({ a }: { a: number }) => a;
  const sig = signature(fn), parameter = sig.parameters.get("#0")!;
  assert(
    sig instanceof Signature && parameter instanceof Parameter &&
      sig.parameters instanceof Map,
  );
  assertStrictEquals(signature(fn), sig);
  for (const method of ["set", "delete", "clear", "getOrInsert"]) {
    assertThrows(
      () => loose(sig.parameters)[method]("#0"),
      TypeError,
      "read-only",
    );
  }
  assert(
    [sig, sig.parameters, parameter, parameter.keys].every(Object.isFrozen),
  );
  assertEquals(names(fn), "#0");
});

Deno.test(
  "the signature cache keeps no function or class alive",
  needs("run"),
  async () => {
    const script = `
    import { call, signature, Structure } from "./mod.ts";
    const kept = [], refs = [];
    (() => {
      for (const fn of [(x) => x, class extends Structure { static _fields = ["x"] }]) {
        kept.push(signature(fn));
        call(fn, 1);
        refs.push(new WeakRef(fn));
      }
    })();
    for (let i = 0; i < 3; i++) await new Promise((done) => setTimeout(done)).then(() => gc());
    console.log(refs.map((ref) => typeof ref.deref()).join(), kept.join());`;
    const output = await run(Deno.execPath(), [
      "eval",
      "--v8-flags=--expose-gc",
      script,
    ]);
    assertEquals(output.trim(), "undefined,undefined (x),(x)");
  },
);

Deno.test("the signature cache leaves no trace, and is not inherited", () => {
  const fn = (x: number) => x;
  const before = [Reflect.ownKeys(fn), Deno.inspect(fn, { showHidden: true })];
  signature(fn);
  assertEquals(
    [Reflect.ownKeys(fn), Deno.inspect(fn, { showHidden: true })],
    before,
  );
  assertEquals(names(Object.setPrototypeOf((y: number) => y, fn)), "y");
});

Deno.test("a frozen function's signature is cached, and can be set", () => {
  const fn = Object.freeze((x: number) => x);
  assertStrictEquals(signature(fn), signature(fn));
  assertEquals(String(signature(setSignature(fn, "(y)"))), "(y)");
});

Deno.test("setSignature() replaces what was read, for subclasses too", () => {
  class Base {
    constructor(public t: number) {}
  }
  class Child extends Base {}
  assertEquals(names(Child), "t");
  setSignature(Base, " (size, y = 2, /* more */ ...rest) ");
  assertEquals(String(signature(Child)), "(size, y = 2, ...rest)");
});

Deno.test("setSignature() rejects malformed text, and changes nothing", () => {
  const fn = (x: number) => x;
  const table = {
    "x, y": 'expected "(", found "x"',
    "(x": 'expected ")", found the end',
    "(x y)": 'expected ")", found "y" at offset 3',
    "(x: number)": 'found ":"',
    "(x = )": "expected a value",
    "(x = 'a)": "unclosed string",
    "(...x, y)": 'expected ")"',
    "(1)": "expected a name",
    "(x, x)": '"x" is listed twice',
    "(x) => x": "expected the end",
    "(x = @)": 'stray "@"',
  };
  for (const [text, reason] of Object.entries(table)) {
    assertThrows(() => setSignature(fn, text), ValueError, reason);
  }
  assertThrows(
    () => setSignature(fn, loose(["x"])),
    TypeError,
    "expected text",
  );
  assertEquals(names(fn), "x");
});

Deno.test("source may nest 1,000 levels, and no more", () => {
  const layers = [
    ["[", "]"],
    ["(", ")"],
    ["{a:", "}"],
    ["`${", "}`"],
    ["f(", ")"],
    ["x=>[", "]"],
    ["class extends ", "{}"],
    ["function(){return ", "}"],
    ["function(){var a=", "}"],
    ["function(a=", "){}"],
    ["class{a=", "}"],
  ] as const;
  for (const [open, close] of layers) {
    // The parameter list is the first level.
    const text = (levels: number) =>
      `(x = ${open.repeat(levels - 1)}0${close.repeat(levels - 1)})`;
    assertEquals(names(setSignature(() => {}, text(1000))), "x");
    for (const levels of [1001, 1e5]) {
      assertThrows(
        () => setSignature(() => {}, text(levels)),
        ValueError,
        "more than 1000 levels",
      );
    }
  }
  assertThrows(
    () => setSignature(() => {}, `(x = () => {${"if (a) ".repeat(1e5)};})`),
    ValueError,
    "levels",
  );
});

Deno.test("signature() does not count a long chain of operators as nesting", () => {
  for (const link of ["a + ", "a ? b : ", "a => ", "!", "new ", "a.b = "]) {
    assertEquals(
      names(setSignature(() => {}, `(x = ${link.repeat(1e4)}0, y)`)),
      "x y",
    );
  }
  assertEquals(
    names(
      setSignature(
        () => {},
        `(x = () => {${"if (a) b; else ".repeat(1e4)};}, y)`,
      ),
    ),
    "x y",
  );
});

Deno.test("getCode() lists parameters, then the body's own names, each once", () => {
  const fn = evaluate(
    `async function f(a, { b, c: [d] = () => { let no; } }, ...e) {
    var g = function no() { var no2; }, a;
    if (g) { const { h, ...i } = b; function j(no) {} }
    for (let k of e) try {} catch ({ l }) { class M { static { var no; } } }
    await using n = g; let
    o
  }`,
  );
  assertEquals(getCode(fn), { argCount: 2, varNames: [..."abdeghijklMno"] });
  assertEquals(
    getCode(evaluate("class extends class { constructor(a) { let b; } } {}"))
      .varNames,
    ["a", "b"],
  );
  assertThrows(() => getCode(Math.max), ValueError, "max is native");
});

Deno.test("a constructor that only passes its rest parameter on counts as none", () => {
  class Store {
    constructor(public db: string) {}
  }
  const Cached = evaluate(
    "class extends Store { constructor(...args) { super(...args); this.hits = 0 } }",
    { Store },
  );
  assertEquals([
    `${signature(Cached)}`,
    loose(call(Cached, kw({ db: "a" }))).db,
  ], [
    "(db)",
    "a",
  ]);
  const Counting = evaluate(
    "class extends Store { constructor(...args) { super(...args); this.n = args.length } }",
    { Store },
  );
  const Table = evaluate(
    "class extends Map { constructor(...args) { super(...args) } }",
  );
  assertEquals(
    `${signature(Counting)} ${signature(Table)}`,
    "(...args) (...args)",
  );
});

Deno.test("an empty default that a coverage tool has wrapped is still empty", () => {
  const k = evaluate(
    "function ({ a, verbose } = (counter.b[0]++, {})) { return [a, verbose] }",
  );
  assertEquals(call(k, kw({ a: 1 })), [1, undefined]);
});

Deno.test("await using and accessor are read as the language says", () => {
  const loop = evaluate("async function () { for (await using of of []); }");
  assertEquals(getCode(loop).varNames, ["of"]);
  const source =
    "class { accessor x = 1; accessor\ny; static accessor #z; accessor() {} constructor(a) {} }";
  assertEquals(readClass(source, "read").fields, ["accessor", "y"]);
});

Deno.test("setSignature() takes the function or Signature that a wrapper wraps", () => {
  const stock = new Stock("A", 5, 1);
  call(setSignature(stock.sell.bind(stock), stock.sell), kw({ count: 2 }));
  assertEquals(stock.shares, 3);
  const wrapper = setSignature((...args: unknown[]) => args, signature(Stock));
  assertEquals(call(wrapper, "A", kw({ price: 2, shares: 1 })), ["A", 1, 2]);
  assertThrows(
    () => setSignature(wrapper, loose(5)),
    TypeError,
    "text, a function or a Signature",
  );
});

Deno.test("a default keeps its line breaks where they may matter", () => {
  const shown = (text: string) => `${signature(setSignature(() => {}, text))}`;
  assertEquals(shown("(a = [1,\n  2])"), "(a = [1, 2])");
  for (const text of ["(a = `x\n  y`)", "(a = [1, // one\n  2])"]) {
    assertEquals(shown(text), text);
  }
});

Deno.test("bound args follow each change of the arguments, and keep their own edits until then", () => {
  const bound = signature((x: number, y: number) => x + y).bind(1, 2);
  assertStrictEquals(bound.args, bound.args);
  bound.arguments.set("y", 3);
  assertEquals(bound.args, [1, 3]);
  bound.arguments.delete("y");
  assertEquals(bound.args, [1]);
});

Deno.test("a constructor has its parent's signature only if it passes all arguments on", () => {
  class Point {
    constructor(readonly x: number, readonly y: number) {}
  }
  class FromPair extends Point {
    constructor(pair: [number, number]) {
      super(...pair);
    }
  }
  class Counted extends Point {
    declare args: number;
    constructor(...args: [number, number]) {
      super(...args);
      this.args = 2;
    }
  }
  assertEquals(`${signature(FromPair)}${signature(Counted)}`, "(pair)(x, y)");
});

Deno.test("await before an operator is a variable in a computed key", () => {
  const { false: method } = evaluate("{ [await in {}](a) {} }", { await: 1 });
  assertEquals(`${signature(method)}`, "(a)");
});

Deno.test("++ and -- after a line break belong to the next statement", () => {
  for (const operator of ["++", "--"]) {
    const count = evaluate(`function (a) { a\n${operator}a; var b }`);
    assertEquals(getCode(count).varNames, ["a", "b"]);
  }
});

Deno.test("setSignature() rejects a dot without a name after it", () => {
  assertThrows(() => setSignature(() => {}, "(a = b.)"), Error, "a name");
});
