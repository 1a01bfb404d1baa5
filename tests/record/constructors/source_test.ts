// What is read from a constructor's source. Each source is text, so that no compiler
// rewrites it.

import { assertEquals, assertThrows } from "@std/assert";
import {
  AttributeError,
  field,
  is,
  setSignature,
  signature,
  Structure,
} from "../../../mod.ts";
import { evaluate } from "../../support/helpers.ts";

/** The names that the sources use. Both classes have the fields `a` and `b`. */
const SCOPE = {
  Listed: class extends Structure {
    static override _fields = ["a", "b"];
  },
  Named: Structure.withFields({ a: is.integer, b: is.integer }),
  Structure,
  other: {},
  observe() {},
  __publicField: Reflect.set,
};

Deno.test("a renamed parameter gets the field that it reaches", () => {
  // In each body, p reaches b and q reaches a. The plus keeps them from being mere copies.
  for (
    const body of [
      "super(); this._init({ a: +q, b: +p })",
      "const x = +q, y = +p; super(x, y)",
      "super(other.p ?? q, +p)",
      "super(other.p?.a ?? q, +p)",
      "super(+q, +p); observe(this, p)",
      "super(+q, +p); Object.assign(this._extra = {}, p)",
      "super(); super.valueOf(p); this.b = +p; this.a = +q",
      "super(); other.a = +p; this.b = +p; this.a = +q",
      "super(); this.b = +p; this.a = q + this.b",
      "super(); this.a = p + q; this.b = p",
      "super(0, 0); this.a += p; this.b = p; this.a += q",
      "super(0, 0); Reflect.set(this, 'b', +p); Reflect.set(this, 'a', +q)",
    ]
  ) {
    const seen: unknown[] = [];
    evaluate(
      `class extends Listed { constructor(p, q) { seen.push(p, q); ${body} } }`,
      { ...SCOPE, seen },
    ).from({ a: 1, b: 2 });
    assertEquals(seen, [2, 1], body);
  }
});

Deno.test("each parameter gets its field by name, by use or by position", () => {
  const table: [string, string, unknown[], string?][] = [
    ["a, b", "super(b, a)", [1, 2]],
    // A minifier chose the name b.
    ["b, t", "super(b, t)", [1, 2]],
    ["b, t", "super(b, t); this._first = b", [1, 2]],
    ["b, t", "super(t + b, +b)", [2, 1]],
    ["b, t", "super(0, 0)", [2, 1]],
    // A bundler added the numbers.
    ["b2, a2", "super(0, 0)", [2, 1]],
    ["a, a2", "super(a, 0)", [1, 2]],
    ["p, q", "super(0, 0)", [1, 2]],
    ["p, q", "super({ a: +q, b: +p })", [2, 1], "Named"],
    ["{ b }, t", "super(0, b)", [{ b: 2 }, 1]],
    ["p = 5, q = 6", "super(p, q); this._p = p", [1, 2]],
    ["a, o = {}", "super(a, o); this._x = o.x", [1, 2]],
    ["a, o = {}", "super(a, o.valueOf()); this._o = o", [1, 2]],
    ["a, o = {}", "super(a, o.x ?? 0); this._o = o", [1, {}]],
    ["t, ...rest", "super(...rest)", [1, 1, 2]],
  ];
  for (const [parameters, body, expected, Base = "Listed"] of table) {
    const seen: unknown[] = [];
    const variables = parameters.replace(/ = (\d|\{\})/g, "");
    evaluate(
      `class extends ${Base} {
        constructor(${parameters}) { seen.push(${variables}); ${body} }
      }`,
      { ...SCOPE, seen },
    ).from({ a: 1, b: 2 });
    assertEquals(seen, expected, `(${parameters}) { ${body} }`);
  }
});

Deno.test("arguments holds each field once", () => {
  const Class = evaluate(
    `class extends Listed {
      constructor(a) { super(...arguments); this._all = [...arguments] }
    }`,
    SCOPE,
  );
  assertEquals(Class.from({ a: 1, b: 2 })._all, [1, 2]);
});

Deno.test("a parent decides the fields that its child passes on in arguments", () => {
  const Child = evaluate(
    `class extends (class extends Listed { constructor(a, b) { super(a, 10 * b) } }) {
      constructor(a) { super(...arguments) }
    }`,
    SCOPE,
  );
  assertEquals({ ...Child.from({ a: 1, b: 2 }) }, { ...new Child(1, 2) });
});

Deno.test("setFields() keeps a parameter's name, unless only a property has the real one", () => {
  const table: [string, string][] = [
    ["(t) { super(); this._init({ x: t }) }", "(x)"],
    ["(t) { super(); this._raw = t; this.x = +t }", "(x)"],
    ["(x, t) { super(); this.x = x; this.y = t }", "(x, y)"],
    ["(x, y) { super(); this._init({ y: y ?? x, x: Number(x) }) }", "(x, y)"],
    ["(x) { super(x); this.label = x }", "(x)"],
    ["(x) { super(); this._init(arguments); this.label = x }", "(x)"],
    [
      "(x) { super(); this.label = x; this.fill(x) } fill(v) { this.x = v }",
      "(x)",
    ],
    ["(x) { super(); observe(x ? 1 : 2) }", "(x)"],
  ];
  for (const [rest, expected] of table) {
    const Class = evaluate(
      `class extends Structure { constructor${rest} }`,
      SCOPE,
    );
    Class.setFields();
    assertEquals(`(${Class._fields.join(", ")})`, expected, rest);
    assertEquals(`${signature(Class)}`, expected, rest);
  }
  const Minified = evaluate(
    "class extends Structure { constructor(t) { super(t) } }",
    SCOPE,
  );
  setSignature(Minified, "(x)").setFields();
  assertEquals(Minified._fields, ["x"]);
});

Deno.test("a class field that has a field's name is accepted if it can wipe no value", () => {
  for (
    const members of [
      "a; constructor(a, b) { super(); this._init({ a, b }) }",
      "a; constructor(a, b) { super(); this.b = b; if (b) this.a = a }",
      "a; constructor(a, b) { super(); if (b) this.a = a; this.put(b) } put(b) { this.b = b }",
      "a; constructor(a, b) { super(a, b); this.a = a }",
      "a; constructor(a, b) { super(a, b), this.a = a }",
      "constructor(a, b) { super(); __publicField(this, 'a', a); this.b = b }",
      // These calls define no class field.
      "constructor(...all) { super(...all); observe(this, 'a') }",
      "constructor() { super(1, 2); observe(this, 'a') }",
    ]
  ) {
    const Class = evaluate(`class extends Listed { ${members} }`, SCOPE);
    assertEquals({ ...new Class(1, 2) }, { a: 1, b: 2 }, members);
  }
});

Deno.test("a class field that may wipe a value is rejected, however it is compiled", () => {
  for (
    const members of [
      "a; constructor(a, b) { super(a, b); if (b) this.a = a; this.b = b }",
      "a; constructor(a, b) { super(a, b); if (b) this.a = a; this.a += 1 }",
      "a; constructor(a, b) { super(a, b); if (b) return; this.a = a }",
      "a; constructor(a, b) { if (b) return super(a, b); super(a, b); this.a = a }",
      "constructor(a, b) { super(a, b); __publicField(this, 'a') }",
      "constructor() { super(...arguments); observe(this, 'a') }",
      `constructor(a, b) {
        super(a, b);
        Object.defineProperty(this, 'a', { enumerable: true, writable: true, value: void 0 });
      }`,
    ]
  ) {
    const Class = evaluate(`class extends Listed { ${members} }`, SCOPE);
    assertThrows(() => new Class(1, 2), TypeError, "would wipe", members);
  }
});

Deno.test("a misspelt attribute is an error in a constructor that no compiler wrote", () => {
  for (
    const constructor of [
      "(a, b) { super(a, b); this.c = 1 }",
      "(...all) { super(...all); this.c = all.length }",
    ]
  ) {
    const Class = evaluate(
      `class extends Listed { constructor${constructor} }`,
      SCOPE,
    );
    assertThrows(() => new Class(1, 2), AttributeError, "No attribute c");
  }
});

Deno.test("withFields() adds to a class only if its constructor can pass more fields on", () => {
  const table: [string, string, boolean][] = [
    ["Listed", "(a, ...rest) { super(a, ...rest) }", true],
    ["Listed", "(a) { super(...arguments) }", true],
    ["Listed", "(list) { super(...list) }", false],
    ["Named", "(given) { super(given) }", true],
    ["Named", "({ a, ...rest }) { super({ a, ...rest }) }", true],
    ["Named", "({ a, b }) { super({ a, b }) }", false],
    ["Named", "() { super({ a: 1, b: 2 }) }", false],
  ];
  for (const [Base, constructor, isAccepted] of table) {
    const Parent = evaluate(
      `class extends ${Base} { constructor${constructor} }`,
      SCOPE,
    );
    const extend = () =>
      Parent.withFields(Base === "Named" ? { c: is.integer } : [field("c")]);
    if (isAccepted) assertEquals(extend().from({ a: 1, b: 2, c: 3 }).c, 3);
    else assertThrows(extend, TypeError, "would not pass them on", constructor);
  }
});

Deno.test("_init(arguments) goes by position unless every parameter is a field", () => {
  for (const parameters of ["p, q", "b, q"]) {
    const Class = evaluate(
      `class extends Listed {
        constructor(${parameters}) { super(); this._init(arguments) }
      }`,
      SCOPE,
    );
    assertEquals({ ...new Class(1, 2) }, { a: 1, b: 2 }, parameters);
  }
});

Deno.test("a child's _init() completes what its parent has filled, in either way", () => {
  for (const fill of ["this.a = a", "this._init(arguments)"]) {
    const Child = evaluate(
      `class extends (class extends Listed { constructor(a) { super(); ${fill} } }) {
        constructor(a, b) { super(a); this._init({ b }) }
      }`,
      SCOPE,
    );
    assertEquals({ ...new Child(1, 2) }, { a: 1, b: 2 }, fill);
  }
});

Deno.test("a field that _init() leaves out is missing for new, and restored by from()", () => {
  const table = [["Listed", 'missing argument "b"'], [
    "Named",
    "b: it is missing",
  ]];
  for (const [Base, message] of table) {
    const Class = evaluate(
      `class extends ${Base} { constructor(a) { super(); this._init({ a }) } }`,
      SCOPE,
    );
    assertThrows(() => new Class(1), TypeError, message);
    assertEquals({ ...Class.from({ a: 1, b: 2 }) }, { a: 1, b: 2 });
  }
});
