// The parameter readers on npm, each judged only on the forms that its README
// shows or claims, and only on names.

import fnArgs from "fn-args";
import getParameterNames from "get-parameter-names";
import parseFunction from "parse-function";
import type { Case } from "./oracle.ts";

export interface Peer {
  name: string;
  claims(found: Case): boolean;
  read(fn: () => void): string[];
}

function hasNamesOnly({ expected }: Case, mayHaveDefaults: boolean): boolean {
  return expected!.parameters.every((p) =>
    p.kind === "positionalOrKeyword" &&
    (mayHaveDefaults || p.default === undefined)
  );
}

const isFunctionOrArrow = ({ form }: Case) =>
  form === "function" || form === "arrow";
const parser = (parseFunction.default ?? parseFunction)();

export const PEERS: Peer[] = [
  {
    name: "fn-args",
    claims: (found) => isFunctionOrArrow(found) && hasNamesOnly(found, false),
    read: fnArgs,
  },
  {
    name: "parse-function",
    claims: (found) => isFunctionOrArrow(found) && hasNamesOnly(found, true),
    read: (fn) => parser.parse(fn).args,
  },
  {
    name: "get-parameter-names",
    claims: (found) =>
      found.form === "function" &&
      /^function[\s(]+[^*]/.test(found.source) && hasNamesOnly(found, false),
    read: getParameterNames,
  },
];

export function isRight(peer: Peer, { source, expected }: Case): boolean {
  // Each of them reads `fn.toString()`, so the source need not be evaluated.
  const fn = Object.assign(() => {}, { toString: () => source });
  try {
    return String(peer.read(fn)) ===
      String(expected!.parameters.map((p) => p.name));
  } catch {
    return false;
  }
}
