// What acorn says about every function and class in a piece of source.

import { type Node as AcornNode, parse, tokenizer } from "acorn";
import { readCode, readParameters } from "../../internal/inspect/outline.ts";

// deno-lint-ignore no-explicit-any
type Node = AcornNode & Record<string, any>;

export interface Answer {
  parameters: {
    name: string;
    kind: string;
    default: string | undefined;
    keys: string[] | undefined;
  }[];
  argCount: number;
  varNames: readonly string[];
}

export interface Case {
  /** The text that `Function.prototype.toString` gives. */
  source: string;
  form: "function" | "arrow" | "method" | "class";
  /** `undefined` for a class that takes its parent's constructor. */
  expected: Answer | undefined;
}

/** Throws a SyntaxError if the text is neither a script nor a module. */
export function casesIn(text: string): Case[] {
  const options = { ecmaVersion: "latest", preserveParens: true } as const;
  let root;
  try {
    root = parse(text, { ...options, allowReturnOutsideFunction: true });
  } catch {
    root = parse(text, { ...options, sourceType: "module" });
  }
  const cases: Case[] = [];
  const methods = new Set<Node>();
  walk(root, (node) => {
    const source = text.slice(node.start, node.end);
    if (isMethod(node)) {
      methods.add(node.value);
      if (node.kind === "constructor") return true;
      const start = node.static ? [...take(source, 2)][1]!.start : 0;
      const expected = answer(node.value, text);
      cases.push({ source: source.slice(start), form: "method", expected });
    } else if (isFunction(node) && !methods.has(node)) {
      const form = node.type.startsWith("Arrow") ? "arrow" : "function";
      cases.push({ source, form, expected: answer(node, text) });
    } else if (isClass(node)) {
      cases.push({ source, form: "class", expected: classAnswer(node, text) });
    }
    return true;
  });
  return cases;
}

/** The module's own answer, from the readers behind `signature` and `getCode`. */
function ourAnswer(source: string): Answer | undefined {
  const parameters = readParameters(source, "read a case");
  const code = readCode(source, "read a case");
  if (parameters === undefined && code === undefined) return undefined;
  return {
    parameters: parameters!.map((p) => ({
      name: p.name,
      kind: p.kind,
      default: p.default,
      keys: p.pattern && [...p.pattern.keys.keys()],
    })),
    argCount: code!.argCount,
    varNames: code!.varNames,
  };
}

/** How the module's answer differs from acorn's; `undefined` if it does not. */
export function differenceOf({ source, expected }: Case): string | undefined {
  let ours;
  try {
    ours = JSON.stringify(ourAnswer(source));
  } catch (error) {
    ours = String(error);
  }
  const theirs = JSON.stringify(expected);
  if (ours === theirs) return undefined;
  return `${
    JSON.stringify(source.slice(0, 600))
  }\n  ours: ${ours}\n  acorn: ${theirs}`;
}

function* take(source: string, count: number) {
  const tokens = tokenizer(source, { ecmaVersion: "latest" });
  while (count-- > 0) yield tokens.getToken();
}

const isFunction = (node: Node) =>
  /Function(Expression|Declaration)$/.test(node.type);
const isClass = (node: Node) =>
  /^Class(Expression|Declaration)$/.test(node.type);
const isMethod = (node: Node) =>
  node.type === "MethodDefinition" ||
  node.type === "Property" && (node.method || node.kind !== "init");

/** Visits nodes in source order, and goes into those for which `visit` says so. */
function walk(root: Node, visit: (node: Node) => boolean) {
  const stack = [root];
  for (let node; (node = stack.pop());) {
    if (!visit(node)) continue;
    const children = Object.values(node).flat().filter((x) => x?.type);
    for (const child of children.sort((a, b) => b.start - a.start)) {
      stack.push(child);
    }
  }
}

function classAnswer(node: Node, text: string): Answer | undefined {
  const own = node.body.body.find((m: Node) => m.kind === "constructor")?.value;
  if (!own) {
    return node.superClass
      ? undefined
      : { parameters: [], argCount: 0, varNames: [] };
  }
  let forwards = false;
  const first = own.body.body[0];
  if (own.params.length === 0 && first) {
    walk(first, ({ type, start, callee, arguments: args }) => {
      forwards ||= type === "CallExpression" && callee.type === "Super" &&
        args.length === 1 && args[0].type === "SpreadElement" &&
        args[0].argument.name === "arguments" && start === first.start;
      return start === first.start;
    });
  }
  return forwards ? undefined : answer(own, text);
}

function answer(fn: Node, text: string): Answer {
  const parameters = (fn.params as Node[]).map((param, at) => {
    const isRest = param.type === "RestElement";
    const hasDefault = param.type === "AssignmentPattern";
    const target: Node = isRest
      ? param.argument
      : hasDefault
      ? param.left
      : param;
    const isNamed = target.type === "Identifier" &&
      !fn.params.slice(at + 1).some((later: Node) =>
        later.name === target.name
      );
    return {
      name: isNamed ? target.name : `#${at}`,
      kind: isRest
        ? "varPositional"
        : isNamed
        ? "positionalOrKeyword"
        : "positionalOnly",
      default: hasDefault
        ? text.slice(param.right.start, param.right.end)
        : undefined,
      keys: target.type === "ObjectPattern" && !isRest
        ? keysOf(target)
        : undefined,
    };
  });
  const bound: Node[] = fn.params.flatMap(boundBy);
  walk(fn.body, (node) => {
    if (node.type === "VariableDeclarator") bound.push(...boundBy(node.id));
    if (node.type === "CatchClause") bound.push(...boundBy(node.param));
    if (/^(Function|Class)Declaration$/.test(node.type)) bound.push(node.id);
    return !isFunction(node) && !isClass(node);
  });
  return {
    parameters,
    argCount: parameters.filter(({ kind }) => kind !== "varPositional").length,
    varNames: [
      ...new Set(bound.sort((a, b) => a.start - b.start).map((id) => id.name)),
    ],
  };
}

function keysOf(pattern: Node): string[] {
  const keys = (pattern.properties as Node[])
    .filter((p) => p.type === "Property" && !p.computed)
    .map(({ key }) => key.name ?? String(key.value));
  return [...new Set(keys)];
}

function boundBy(node: Node | null): Node[] {
  if (!node) return [];
  if (node.type === "Identifier") return [node];
  const parts = node.elements ?? node.properties ??
    [node.left ?? node.argument ?? node.value];
  return parts.flatMap(boundBy);
}
