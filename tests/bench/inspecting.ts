// Reading functions, calling them by keyword, and loading the module.

import { loose } from "../support/loose.ts";
import { Plain } from "./hand_written.ts";
import { firstTimeOf, importTimeOf, type Subjects, timeOf } from "./measure.ts";

const mod = () => import("../../mod.ts");

/** Reading the parameters of functions that have at least `length` characters. */
function reading(length: number): Subjects {
  async function time(read: (fn: () => void) => unknown) {
    const { freshFunctions } = await import("./sample_functions.ts");
    return firstTimeOf(() => freshFunctions(length), read);
  }
  return {
    "fn-args": async () => time((await import("fn-args")).default),
    async "signature"() {
      const { signature } = await mod();
      return time((fn) => signature(fn).parameters);
    },
    async "acorn"() {
      const { parseExpressionAt } = await import("acorn");
      const standsAlone = /^(async\s*)?(function\b|class\b|\(|[\w$]+\s*=>)/;
      return time((fn) => {
        const text = standsAlone.test(`${fn}`) ? `${fn}` : `{${fn}}`;
        return parseExpressionAt(text, 0, { ecmaVersion: "latest" });
      });
    },
  };
}

/** `getCode` reads a function to its end. */
async function scanning(copies: number) {
  const { getCode } = await mod();
  const fn = loose(new Function(`{ ${timeOf} ${reading} }`.repeat(copies)));
  return timeOf(() => getCode(fn));
}

export const INSPECTING: Record<string, Subjects> = {
  "first signature": reading(0),
  "first signature, 1,000 characters or more": reading(1000),
  "cached call": {
    async "by position"() {
      const { call } = await mod();
      return timeOf((at) => call(Plain, "S", at, 0.5));
    },
    async "by keyword"() {
      const { call, kw } = await mod();
      return timeOf((at) => call(Plain, "S", kw({ price: 0.5, shares: at })));
    },
  },
  "scan source": {
    "100 copies": () => scanning(100),
    "1,000 copies": () => scanning(1000),
  },
  "import": Object.fromEntries(
    ["zod", "./mod.ts", "./inspect.ts", "arktype", "effect"].map((
      name,
    ) => [name, () => importTimeOf(name)]),
  ),
};
