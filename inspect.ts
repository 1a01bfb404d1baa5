/**
 * Ask a function how it is called, and call it by position or by keyword.
 *
 * Answers come from the source that the engine holds, which is parsed and never
 * evaluated. TypeScript's types are gone by then, and a minifier may have
 * renamed parameters: {@linkcode setSignature} restores them.
 *
 * ```ts
 * import { call, kw, signature } from "@mastery/structure/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * function greet(name: string, greeting = "Hello") {
 *   return `${greeting}, ${name}`;
 * }
 *
 * assertEquals(String(signature(greet)), '(name, greeting = "Hello")');
 * assertEquals(call(greet, kw({ greeting: "Hi", name: "Ada" })), "Hi, Ada");
 * ```
 *
 * @module
 */

import { ValueError } from "./internal/errors.ts";
import { docOf, pageOf } from "./internal/inspect/help.ts";
import { locate } from "./internal/inspect/locate.ts";
import {
  declare,
  describerOf,
  isClass,
  lookUp,
  parentOf,
  requireFunction,
  requireSource,
} from "./internal/inspect/lookup.ts";
import {
  type Code,
  readCode,
  readParameterList,
} from "./internal/inspect/outline.ts";
import {
  createSignature,
  declaredIn,
  Signature,
} from "./internal/inspect/signature.ts";
import { type Callable, lineage, nameOf, tagOf } from "./internal/objects.ts";

export { type Issue, ValueError } from "./internal/errors.ts";
export type { ParameterKind } from "./internal/inspect/declared.ts";
export { type Keywords, kw } from "./internal/inspect/keywords.ts";
export {
  type BoundArguments,
  Parameter,
} from "./internal/inspect/signature.ts";
export { type Callable, type Code, Signature };

/**
 * How a function is called. For a class it is the nearest constructor's, and
 * for a Structure without one, its fields.
 *
 * @example
 * ```ts
 * import { signature, ValueError } from "@mastery/structure/inspect";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const add = (x: number, y: number) => x + y;
 * assertEquals(String(signature(add)), "(x, y)");
 * assertEquals(Deno.inspect(signature(add)), "<Signature (x, y)>");
 * assertEquals([...signature(add).parameters.keys()], ["x", "y"]);
 *
 * class Shape {
 *   constructor(public sides: number) {}
 * }
 * class Tile extends Shape {}
 * assertEquals(String(signature(Tile)), "(sides)");
 *
 * assertThrows(() => signature(Math.max), ValueError, "setSignature");
 * assertThrows(() => signature(add.bind(null)), ValueError, "setSignature");
 * ```
 *
 * @param fn A function or a class.
 * @returns Its parameters. The result is cached.
 * @throws {ValueError} If the function is native or bound, and so has no source.
 */
export function signature(fn: Callable): Signature {
  requireFunction(fn, "read a signature");
  const entry = lookUp(fn);
  entry.signature ??= createSignature(entry.binder);
  return entry.signature;
}

/**
 * Declares a function's parameters by hand, where its source does not show
 * them: it is minified, wrapped, bound or native. Give text, which is never
 * evaluated, or the function or Signature that it wraps.
 *
 * @example
 * ```ts
 * import { call, kw, setSignature } from "@mastery/structure/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * const pow = setSignature(Math.pow, "(base, exponent)");
 * assertEquals(call(pow, kw({ exponent: 3, base: 2 })), 8);
 * ```
 *
 * @typeParam F The function's type.
 * @param fn The function or class to declare them for.
 * @param parameters A parameter list such as `"(x, y = 2)"`, a function or a
 * Signature.
 * @returns The same function.
 * @throws {ValueError} If the text is not a parameter list in parentheses.
 */
export function setSignature<F extends Callable>(
  fn: F,
  parameters: string | Callable | Signature,
): F {
  requireFunction(fn, "set a signature");
  const action = `set the signature of ${nameOf(fn)}`;
  if (typeof parameters === "function") parameters = signature(parameters);
  if (parameters instanceof Signature) declare(fn, declaredIn(parameters));
  else if (typeof parameters === "string") {
    declare(fn, readParameterList(parameters, action));
  } else {
    throw new TypeError(
      `Cannot ${action}: expected text, a function or a Signature, received ${
        tagOf(parameters)
      }`,
    );
  }
  return fn;
}

/**
 * Binds arguments as Python does, then calls the function or constructs the
 * class. A last object pattern takes its keys as keywords. Unlike Python's `*`,
 * it also takes one argument by position, which is not checked.
 *
 * @example
 * ```ts
 * import { call, kw } from "@mastery/structure/inspect";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const foo = (x: number, y: number, z: number) => x + y + z;
 * assertEquals(call(foo, 1, kw({ z: 3, y: 2 })), 6);
 * assertThrows(() => call(foo, 1, 2, 3, kw({ x: 1 })), TypeError, "twice");
 *
 * const bar = ({ ...kwargs } = {}) => kwargs;
 * assertEquals(call(bar, kw({ x: 1, y: 2 })), { x: 1, y: 2 });
 *
 * const f = (x: number, { y = 0 } = {}) => x + y;
 * assertEquals(call(f, 1, kw({ y: 2 })), 3);
 * ```
 *
 * @typeParam F The function's type.
 * @param fn The function to call, or the class to construct.
 * @param args Arguments by position, then perhaps one `kw(…)`.
 * @returns The function's result, or the new instance.
 * @throws {TypeError} If an argument is missing, extra, given twice or unknown.
 */
export function call<F extends Callable>(
  fn: F,
  ...args: unknown[]
): F extends (...args: never[]) => infer Result ? Result
  : F extends abstract new (...args: never[]) => infer Instance ? Instance
  : never {
  requireFunction(fn, "make a call");
  const entry = lookUp(fn);
  const values = entry.binder.bind(args, false);
  entry.isClass ??= isClass(fn);
  return entry.isClass
    ? Reflect.construct(fn, values)
    : Reflect.apply(fn, undefined, values);
}

/**
 * The string or doc comment that opens a function's body. For a class, it is
 * the comment that opens the class, or else its constructor's doc. A string is
 * the safer form, since compilers may drop comments.
 *
 * @example
 * ```ts
 * import { getDoc } from "@mastery/structure/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * function add(x: number, y: number) {
 *   "Adds two things";
 *   return x + y;
 * }
 * assertEquals(getDoc(add), "Adds two things");
 * assertEquals(getDoc(() => {}), undefined);
 * ```
 *
 * @param fn A function or a class.
 * @returns The text, or `undefined` if there is none.
 */
export function getDoc(fn: Callable): string | undefined {
  requireFunction(fn, "read a doc");
  return docOf(fn);
}

/**
 * The variables of a function, or of a class's nearest constructor: the names
 * that its parameters bind, then those declared anywhere in its own body, in
 * source order and each once.
 *
 * @example
 * ```ts
 * import { getCode } from "@mastery/structure/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * const add = (x: number, y: number) => x + y;
 * assertEquals(getCode(add), { argCount: 2, varNames: ["x", "y"] });
 * ```
 *
 * @param fn A function or a class.
 * @returns How many parameters it has, and the names of its variables.
 * @throws {ValueError} If the function is native or bound.
 */
export function getCode(fn: Callable): Code {
  requireFunction(fn, "read code");
  const action = `read the code of ${nameOf(fn)}`;
  for (let owner: Callable | undefined = fn; owner; owner = parentOf(owner)) {
    const code = readCode(requireSource(owner, action), action);
    if (code !== undefined) return code;
  }
  return { argCount: 0, varNames: [] };
}

/**
 * A function's text as the engine holds it, whatever its own `toString` says.
 *
 * @example
 * ```ts
 * import { getSource } from "@mastery/structure/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * const add = (x: number, y: number) => x + y;
 * assertEquals(getSource(add).replaceAll(" ", ""), "(x,y)=>x+y");
 * ```
 *
 * @param fn A function or a class.
 * @returns Its JavaScript, without TypeScript's types.
 * @throws {ValueError} If the function is native or bound.
 */
export function getSource(fn: Callable): string {
  requireFunction(fn, "read source");
  return requireSource(fn, "read source");
}

/**
 * The URL of the module that defines a function. It asks the engine's debugger,
 * so on Deno it needs 2.1 or later, and `--allow-sys`.
 *
 * @example
 * ```ts
 * import { getFile, Stock } from "@mastery/structure";
 * import { assert, assertRejects } from "@std/assert";
 *
 * if (Deno.permissions.querySync({ name: "sys" }).state === "granted") {
 *   assert((await getFile(Stock)).endsWith("/stock.ts"));
 * } else {
 *   await assertRejects(() => getFile(Stock), Error, "--allow-sys");
 * }
 * ```
 *
 * @param fn A function or a class.
 * @returns The URL, as text.
 * @throws {ValueError} If the function is native, bound or generated.
 * @throws {Error} If there is no debugger to ask, as in Deno's REPL.
 */
export async function getFile(fn: Callable): Promise<string> {
  requireFunction(fn, "find a file");
  const action = `find the file of ${nameOf(fn)}`;
  requireSource(fn, action);
  if (describerOf(fn)?.isGenerated(fn)) {
    throw new ValueError(
      `Cannot ${action}: a call made it, so no module defines it`,
    );
  }
  return await locate(fn, action);
}

/**
 * The sorted names of a value's attributes, inherited ones too.
 *
 * @example
 * ```ts
 * import { dir } from "@mastery/structure/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * const names = dir(() => {}).filter((name) => /^(ap|b|n)/.test(name));
 * assertEquals(names, ["apply", "bind", "name"]);
 * ```
 *
 * @param value Any value.
 * @returns The names, each once. Symbols are left out.
 */
export function dir(value: unknown): string[] {
  if (value === null || value === undefined) return [];
  const names = [...lineage(Object(value))].flatMap(Object.getOwnPropertyNames);
  return [...new Set(names)].sort();
}

/**
 * A page about a function, a class, or an object's class: how it is called,
 * then its doc, fields, getters and methods.
 *
 * @example
 * ```ts
 * import { help, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(help(Stock).split("\n"), [
 *   "Stock(name, shares, price)",
 *   "",
 *   "Fields:",
 *   "  name: a string",
 *   "  shares: a non-negative integer",
 *   "  price: a non-negative number",
 *   "",
 *   "Getters:",
 *   "  cost",
 *   "",
 *   "Methods:",
 *   "  sell(count)",
 * ]);
 * ```
 *
 * @param value A function, a class or an instance.
 * @returns The page, as text.
 */
export function help(value: unknown): string {
  const fn =
    typeof value === "function" || value === null || value === undefined
      ? value
      : Object.getPrototypeOf(value)?.constructor ?? Object;
  requireFunction(fn, "give help");
  return pageOf(fn);
}
