// Each case is bound, then really called. `task conformance` compares the same
// rules with Python on random calls.

import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import {
  call,
  type Callable,
  getDoc,
  kw,
  setSignature,
  signature,
} from "../../inspect.ts";
import { assertFails, loose } from "../support/helpers.ts";

const plain = (a: unknown, b: unknown = 2, c: unknown = 3) => [a, b, c];
const rest = (a: unknown, ...more: unknown[]) => [a, more];
const named = (a: unknown, { x, y = 5 }: Record<string, unknown>) => [a, x, y];
const open = (
  a: unknown,
  { y = 5, ...more }: Record<string, unknown>,
) => [a, y, more];
const lax = ({ x }: Record<string, unknown> = {}) => [x];
const preset = ({ x, y }: Record<string, unknown> = { x: 1, y: 2 }) => [x, y];
const early = ({ x }: Record<string, unknown>, b: unknown) => [x, b];

Deno.test("call() and bind() accept what Python accepts", () => {
  const table: [Callable, unknown[], unknown][] = [
    [plain, [1], [1, 2, 3]],
    [plain, [1, kw({ c: 9 })], [1, 2, 9]],
    [plain, [kw({ c: 9, a: undefined })], [undefined, 2, 9]],
    [plain, [{ b: 1 }], [{ b: 1 }, 2, 3]],
    [rest, [1, 2, 3, kw({})], [1, [2, 3]]],
    [rest, [kw({ a: 1 })], [1, []]],
    [named, [kw({ x: 2, a: 1 })], [1, 2, 5]],
    [named, [1, { x: 2 }], [1, 2, 5]],
    [open, [1], [1, 5, {}]],
    [open, [1, kw({ more: 2, y: 3 })], [1, 3, { more: 2 }]],
    [lax, [], [undefined]],
    [preset, [], [1, 2]],
    [early, [{ x: 1 }, kw({ b: 2 })], [1, 2]],
  ];
  for (const [fn, args, expected] of table) {
    assertEquals(call(fn, ...args), expected);
    assertEquals(loose(fn)(...signature(fn).bind(...args).args), expected);
  }
});

Deno.test("call() and bind() name the function and the argument that they reject", () => {
  const table: [Callable, unknown[], string][] = [
    [plain, [kw({ b: 1 })], 'missing argument "a"'],
    [plain, [1, 2, 3, 4], "too many arguments: expected at most 3, received 4"],
    [plain, [1, kw({ a: 1 })], '"a" is given twice'],
    [
      plain,
      [1, kw({ d: 1 })],
      'unknown keyword "d"; the names found are [a, b, c]',
    ],
    [plain, [kw({ a: 1 }), 2], "kw() must be the last argument"],
    [
      rest,
      [1, kw({ more: [] })],
      'unknown keyword "more"; the names found are [a]',
    ],
    [named, [1, kw({ y: 1 })], 'missing argument "x"'],
    [named, [1, {}, kw({ x: 1 })], '"x" is given twice'],
    [
      named,
      [1, kw({ "#1": {} })],
      'unknown keyword "#1"; the names found are [a, x, y]',
    ],
    [preset, [kw({ x: 1 })], 'missing argument "y"'],
    [early, [kw({ b: 1 })], 'missing argument "#0"'],
    [early, [kw({ x: 1 })], 'unknown keyword "x"; the names found are [b]'],
  ];
  for (const [fn, args, reason] of table) {
    const message = `Cannot call ${fn.name}${signature(fn)}: ${reason}`;
    assertFails(() => call(fn, ...args), TypeError, message);
    assertFails(() => signature(fn).bind(...args), TypeError, message);
  }
});

Deno.test("bind() maps what was given, in declared order", () => {
  const bound = (
    fn: Callable,
    ...args: unknown[]
  ) => [...signature(fn).bindPartial(...args).arguments];
  assertEquals(bound(plain, kw({ c: 9, a: 1 })), [["a", 1], ["c", 9]]);
  assertEquals(bound(rest, 1, 2, 3), [["a", 1], ["more", [2, 3]]]);
  assertEquals(bound(rest), []);
  assertEquals(bound(named, kw({ y: 1 })), [["#1", { y: 1 }]]);
  assertThrows(() => bound(plain, kw({ d: 1 })), TypeError, "unknown keyword");
});

Deno.test("call() constructs classes, built-in ones too", () => {
  class Shape {
    constructor(public sides: number) {}
  }
  class Tile extends Shape {}
  assertEquals(call(Tile, kw({ sides: 4 })), new Tile(4));
  assertThrows(() => call(Tile), TypeError, "Tile(sides)");
  assertEquals(
    call(setSignature(WeakRef, "(target)"), kw({ target: Tile })).deref(),
    Tile,
  );
  assertEquals(call(setSignature(BigInt, "(value)"), kw({ value: 1 })), 1n);
});

Deno.test("kw() takes a snapshot of an object, and nothing else", () => {
  const values = { a: 1 }, keywords = kw(values);
  values.a = 2;
  assertEquals(call(plain, keywords), [1, 2, 3]);
  for (const bad of [null, "a", [1], new Map(), keywords]) {
    assertThrows(() => kw(loose(bad)), TypeError, "expected an object");
  }
  const gathered = call(open, 1, kw(JSON.parse('{"__proto__":{"y":1}}')));
  assertEquals(JSON.stringify(gathered), '[1,5,{"__proto__":{"y":1}}]');
});

Deno.test("BoundArguments.args follows a change to its arguments", () => {
  const bound = signature((a: number, b = 2, ...rest: number[]) => [a, b, rest])
    .bind(0);
  bound.arguments.set("a", 1);
  assertEquals(bound.args, [1]);
  bound.arguments.set("rest", [3, 4]);
  assertEquals(bound.args, [1, undefined, 3, 4]);
});

Deno.test("a key that a pattern reads twice is required unless both have a default", () => {
  const pair = setSignature((given: object) => given, "({ a, a: b = 1, c })");
  assertThrows(() => call(pair, kw({ c: 1 })), TypeError, '"a"');
});

Deno.test("a keyword whose value is undefined is given, not missing", () => {
  const wrap = ({ a }: { a: unknown }) => [a];
  assertEquals(call(wrap, kw({ a: undefined })), [undefined]);
});

Deno.test("a pattern takes any one argument by position, and checks only keywords", () => {
  const f = (x: number, { y = 0 } = {}) => [x, y];
  assertEquals(call(f, 1, 2), [1, 0]);
  assertEquals(call(f, 1, { z: 2 }), [1, 0]);
  assertThrows(
    () => call(f, 1, kw({ z: 2 })),
    TypeError,
    'unknown keyword "z"',
  );

  const idOf = ({ id }: { id: unknown }) => id;
  assertEquals(call(idOf, {}), undefined);
  assertThrows(() => call(idOf, kw({})), TypeError, 'missing argument "id"');
});

Deno.test("a plain call passes a kw on as one object that shows no keys", () => {
  const foo = (x: unknown, y: unknown) => [x, y], keywords = kw({ y: 2 });
  assertStrictEquals(foo(1, keywords)[1], keywords);
  assertEquals(Reflect.ownKeys(keywords), []);
  assertEquals(signature(foo).bind(1, keywords).args, [1, 2]);
});

Deno.test("setSignature() copies the parameters, but no name and no doc", () => {
  function add(x: number, y: number) {
    "Adds two things";
    return x + y;
  }
  const wrapper = (...args: [number, number]) => add(...args);
  setSignature(wrapper, add);
  assertEquals(
    [String(signature(wrapper)), wrapper.name, getDoc(wrapper)],
    ["(x, y)", "wrapper", undefined],
  );
});
