// Where a constructor's variables go, as far as its tokens show.

import { isIdentifier } from "../../objects.ts";

export type Tokens = readonly string[];

/** An expression whose value goes to `super`, to `_init` or onto `this`. */
export interface Flow {
  /** Its position among the arguments of `super`, if it is in one. */
  readonly position?: number | undefined;
  /** The member or the key that it is stored under. */
  readonly key?: string | undefined;
  readonly value: Tokens;
}

/** A constructor's body. */
export interface Body {
  readonly tokens: Tokens;
  readonly flows: readonly Flow[];
}

/** The expressions from `start` to the end of the list that they stand in. */
export function listAt(
  tokens: Tokens,
  start: number,
  most = Infinity,
): Tokens[] {
  const items: Tokens[] = [];
  let item: string[] = [], depth = 0;
  for (let at = start; at < tokens.length && items.length < most; at++) {
    const token = tokens[at] ?? "";
    if (/^[)\]}]/.test(token) && --depth < 0) break;
    if (depth === 0 && /^[,;]$/.test(token)) {
      items.push(item);
      item = [];
    } else item.push(token);
    if (/^[([{]$|\$\{$/.test(token)) depth++;
  }
  return [...items, item].filter(({ length }) => length > 0);
}

/** An object literal flows key by key. */
function flowsOf(value: Tokens, position?: number): Flow[] {
  if (value[0] !== "{") return [{ position, value }];
  return listAt(value, 1).map((entry) => {
    const [first, second] = entry;
    if (second === ":") {
      return {
        position,
        key: first?.replace(/["']/g, ""),
        value: entry.slice(2),
      };
    }
    return { position, key: second ? undefined : first, value: entry };
  });
}

export function readFlows(tokens: Tokens): Flow[] {
  return tokens.flatMap((token, at) => {
    const [next, name = "", after] = tokens.slice(at + 1, at + 4);
    if (token === "super" && next === "(") {
      return listAt(tokens, at + 2).flatMap(flowsOf);
    }
    if (token !== "this") return [];
    const isInit = name === "_init" && after === "(";
    if (isInit || next === "," && tokens[at - 2] === "assign") {
      return listAt(tokens, at + (isInit ? 4 : 2)).flatMap((x) => flowsOf(x));
    }
    if (next === "," && /^["']/.test(name)) {
      return {
        key: name.slice(1, -1),
        value: listAt(tokens, at + 3, 2).flat(),
      };
    }
    if (next !== "." || after === "(") return [];
    const [value = []] = listAt(tokens, at + (after === "=" ? 4 : 3), 1);
    return { key: name, value };
  });
}

/** The flows that a variable is part of, through other variables too. Shortest first. */
export function flowsFrom({ tokens, flows }: Body, variable: string): Flow[] {
  const names = new Set([variable]);
  const mentions = (tokens: Tokens): boolean =>
    tokens.some((token, at) => names.has(token) && tokens[at - 1] !== ".");
  for (const clause of listAt(tokens, 0)) {
    const targets = clause.slice(0, Math.max(clause.indexOf("="), 0));
    if (!targets.includes("this") && mentions(clause.slice(targets.length))) {
      for (const name of targets.filter(isIdentifier)) names.add(name);
    }
  }
  return flows.filter(({ value }) => mentions(value))
    .sort((a, b) => a.value.length - b.value.length);
}

/** Whether an expression uses a variable itself, and not only its properties. */
export function hasWhole(tokens: Tokens, variable: string): boolean {
  return tokens.some((token, at) =>
    token === variable && ![".", "?.", "["].includes(tokens[at + 1] ?? "")
  );
}

/**
 * The properties that are read from a variable or from a copy of it, with a dot or
 * by destructuring. None if a method is called on it, since data has no methods.
 */
export function membersReadFrom({ tokens }: Body, variable: string): string[] {
  const names = new Set([variable]), members: string[] = [];
  for (const clause of listAt(tokens, 0)) {
    for (const [at, token] of clause.entries()) {
      if (!names.has(token) || clause[at - 1] === ".") continue;
      const [next = "", member = "", after] = clause.slice(at + 1);
      if (/^(\??\.|\[)$/.test(next)) {
        if (after === "(") return [];
        members.push(member.replace(/["']/g, ""));
      } else if (
        /^(=|\.\.\.)$/.test(clause[at - 1] ?? "") || clause.includes("assign")
      ) {
        const targets = clause.slice(
          0,
          Math.max(clause.lastIndexOf("=", at), 0),
        );
        if (targets.at(-1) === "}") members.push(...targets);
        else if (!targets.includes(".")) names.add(targets.at(-1) ?? token);
      }
    }
  }
  return members;
}
