// Questions about one function's or class's source. Each reads only as far as
// its answer. In each, `action` completes "Cannot …" in an error.

import { ValueError } from "../errors.ts";
import type { Declared } from "./declared.ts";
import { type Member, Parser, PLAIN } from "./grammar.ts";
import { unescape } from "./literals.ts";
import { Scanner } from "./tokens.ts";

/** What a function's source declares. */
export interface Code {
  /** How many parameters it has, a rest parameter aside. */
  readonly argCount: number;
  /** The names that its parameters bind, then those that its body declares. */
  readonly varNames: readonly string[];
}

/** What a class's own source says about how its instances are made. */
export interface ClassOutline {
  /** Its public instance fields, computed ones aside. */
  readonly fields: readonly string[];
  /** Whether its instances have `#private` members. */
  readonly hasPrivate: boolean;
  /** Whether it has instance fields of any kind, whose initialisers may read `this`. */
  readonly hasInitializers: boolean;
  /** Its constructor's parameters; `undefined` if it has no constructor. */
  readonly parameters: readonly Declared[] | undefined;
  /** The tokens of each statement in its constructor. */
  readonly statements: readonly (readonly string[])[];
}

export function isClassSource(source: string): boolean {
  if (!source.startsWith("class")) return false;
  // A method or an arrow's parameter can start with those letters, too.
  const token = new Scanner(source, "read a class");
  return token.eat("class") && !token.at("(");
}

/** The parameters; `undefined` for a class that takes its parent's. */
export function readParameters(
  source: string,
  action: string,
): readonly Declared[] | undefined {
  return toBody(new Parser(source, action));
}

/** The variables; `undefined` for a class that takes its parent's. */
export function readCode(source: string, action: string): Code | undefined {
  const parser = new Parser(source, action);
  const names = new Set<string>();
  const parameters = toBody(parser, names);
  if (parameters === undefined) return undefined;
  if (parser.at("{")) parser.block();
  return {
    argCount: parameters.filter(({ kind }) => kind !== "varPositional").length,
    varNames: [...names],
  };
}

/** The comment or string that opens a body, with its lines as written. */
export function readDoc(source: string, action: string): string | undefined {
  const parser = new Parser(source, action);
  const isClass = isClassSource(source);
  if (isClass) {
    enterClass(parser);
    const comment = classComment(parser);
    if (comment !== undefined || !toConstructor(parser)) return comment;
  }
  functionHead(parser);
  if (!parser.eat("{")) return undefined;
  const doc = commentsBefore(parser)[0] ?? docstring(parser, isClass);
  if (doc !== "use strict") return doc;
  parser.eat(";");
  return commentsBefore(parser)[0] ?? docstring(parser, isClass);
}

export function readClass(source: string, action: string): ClassOutline {
  const parser = new Parser(source, action);
  const fields: string[] = [];
  const statements: string[][] = [];
  let parameters, hasPrivate = false, hasInitializers = false;
  enterClass(parser);
  for (let member = nextMember(parser); member; member = nextMember(parser)) {
    if (isConstructor(member)) {
      const outer = parser.scope;
      parameters = functionHead(parser);
      parser.expect("{");
      while (!parser.at("}")) {
        parser.passed = [];
        statements.push(parser.passed);
        parser.statement(true);
      }
      parser.passed = undefined;
      parser.next();
      parser.scope = outer;
      continue;
    }
    const { key, isStatic, isPrivate } = member;
    hasInitializers ||= !isStatic && !parser.at("(");
    hasPrivate ||= isPrivate && !isStatic;
    if (key !== undefined && !isStatic && !isPrivate && !parser.at("(")) {
      fields.push(key);
    }
    parser.classMember(member);
  }
  return { fields, hasPrivate, hasInitializers, parameters, statements };
}

/** Whether a constructor does nothing with its arguments but pass them all on. */
export function onlyForwards(
  { parameters, statements }: ClassOutline,
): boolean {
  const [first] = parameters ?? [];
  if (first && first.kind !== "varPositional") return false;
  const name = first?.name ?? "arguments";
  const tokens = statements.flat();
  const uses = tokens.flatMap((token, at) =>
    token === name && tokens[at - 1] !== "."
      ? tokens.slice(at - 3, at + 2).join("")
      : []
  );
  return uses.join() === `super(...${name})`;
}

/** A parameter list on its own, as `setSignature` takes it. */
export function readParameterList(text: string, action: string): Declared[] {
  const parser: Parser = new Parser(text, action);
  parser.scope = PLAIN;
  const parameters = parser.parameters();
  if (!parser.is("end")) parser.unexpected("the end");
  const seen = new Set<string>();
  for (const { name } of parameters) {
    if (seen.has(name)) {
      throw new ValueError(`Cannot ${action}: "${name}" is listed twice`);
    }
    seen.add(name);
  }
  return parameters;
}

/** Reads up to the body that a call runs, and returns its parameters. */
function toBody(parser: Parser, names?: Set<string>): Declared[] | undefined {
  if (!isClassSource(parser.source)) return functionHead(parser, names);
  const isDerived = enterClass(parser);
  if (toConstructor(parser)) return constructorHead(parser, names);
  return isDerived ? undefined : [];
}

/** Reads the head of a function, an arrow function or a method. */
function functionHead(parser: Parser, names?: Set<string>): Declared[] {
  const mayBeAsyncArrow = parser.eatAsyncArrow();
  let scope = PLAIN;
  if (parser.atFunction()) scope = parser.functionHead(false);
  else if (!parser.at("(") && !(parser.is("name") && parser.peek().at("=>"))) {
    scope = parser.memberHead();
  }
  parser.scope = { await: scope.await, yield: scope.yield, names };
  const parameters = parser.at("(")
    ? parser.parameters()
    : [parser.parameter(0)];
  // Without the arrow, `async (x)` began a method that is named `async`.
  if (parser.eat("=>") && mayBeAsyncArrow) {
    parser.scope = { await: true, yield: false, names };
  }
  return parameters.length < 2 ? parameters : withoutShadowed(parameters);
}

/** In sloppy code's `function (a, a)`, only the last `a` has that name. */
function withoutShadowed(parameters: Declared[]): Declared[] {
  const later = new Set<string>();
  for (let at = parameters.length - 1; at >= 0; at--) {
    const parameter = parameters[at]!;
    if (later.has(parameter.name)) {
      parameters[at] = { ...parameter, name: `#${at}`, kind: "positionalOnly" };
    }
    later.add(parameter.name);
  }
  return parameters;
}

/** Passes a class's head. A class is strict code, where `yield` is no name. */
function enterClass(parser: Parser): boolean {
  parser.scope = { await: undefined, yield: true };
  return parser.classHead(false);
}

/** The next member's head; `undefined` at the end of the class. */
function nextMember(parser: Parser): Member | undefined {
  while (parser.at(";")) parser.next();
  return parser.at("}") ? undefined : parser.memberHead();
}

function isConstructor({ key, isStatic }: Member): boolean {
  return key === "constructor" && !isStatic;
}

/** Passes members up to the constructor's parameters, if there are any. */
function toConstructor(parser: Parser): boolean {
  // Without the word, or an escape that might spell it, there is none to find.
  if (!/constructor|\\/.test(parser.source)) return false;
  for (let member = nextMember(parser); member; member = nextMember(parser)) {
    if (isConstructor(member)) return true;
    parser.classMember(member);
  }
  return false;
}

/** The constructor that compilers write for class fields counts as none. */
function constructorHead(
  parser: Parser,
  names?: Set<string>,
): Declared[] | undefined {
  const parameters = functionHead(parser, names);
  if (parameters.length > 0) return parameters;
  const token = parser.peek();
  const forwards = ["super", "(", "...", "arguments", ")"]
    .every((text) => token.eat(text));
  return forwards ? undefined : parameters;
}

/** The texts of the doc comments between the previous token and this one. */
function commentsBefore({ source, previousEnd, start }: Parser): string[] {
  const comments = source.slice(previousEnd, start).match(
    /\/\*[^]*?\*\/|\/\/.*/g,
  );
  return (comments ?? []).filter((text) => /^\/\*\*[^/]/.test(text))
    .map((text) => text.slice(3, -2).replace(/^[ \t]*\*/gm, ""));
}

/** A lone comment before an instance's method or field is about that member. */
function classComment(parser: Parser): string | undefined {
  const comments = commentsBefore(parser);
  const isFree = comments.length > 1 ||
    ["}", "constructor", "static"].includes(parser.text);
  return isFree ? comments[0] : undefined;
}

/** The value of a string that makes up a whole statement. */
function docstring(parser: Parser, isClass: boolean): string | undefined {
  // In a constructor, Deno first assigns the parameter properties and the fields.
  while (isClass && parser.at("this")) parser.statement(true);
  const { text, end } = parser;
  const isText = parser.is("string") ||
    parser.is("template") && text.endsWith("`");
  if (!isText) return undefined;
  parser.assignment();
  return parser.previousEnd === end && parser.atStatementEnd()
    ? unescape(text.slice(1, -1))
    : undefined;
}
