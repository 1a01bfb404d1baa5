// What arrays, Sets, dicts and Maps have in common. Each stores a new container,
// never the caller's.

import { Check, type EncodeContext } from "../check.ts";
import {
  INVALID,
  type ParseContext,
  type Parsed,
  type Target,
} from "../context.ts";

export abstract class ContainerCheck<Output> extends Check<Output> {
  override describe(): string {
    const items = this.children.map(({ expected }) => expected);
    return `${this.expected}, each ${items.join(" with ")}`;
  }

  protected reject(value: unknown, context: ParseContext): typeof INVALID {
    return context.addMismatch(TypeError, this.expected, value, true);
  }
}

/** Parses each item, and puts its position or its key before the paths of its issues. */
export function parseItems<Item>(
  items: readonly unknown[],
  parser: Pick<Check<Item>, "parse">,
  context: ParseContext,
  target: Target,
  keys?: readonly string[],
): Parsed<Item[]> {
  const before = context.enter();
  const values = new Array<Item>(items.length);
  for (let at = 0, first = before; at < values.length; at++) {
    const value = parser.parse(items[at], context, target);
    if (value !== INVALID) values[at] = value;
    else {
      context.prefixPath(keys?.[at] ?? at, first);
      first = context.issues.length;
      if (context.isFull) break;
    }
  }
  return context.leave(before) ? values : INVALID;
}

export function encodeItem(
  check: Check,
  item: unknown,
  context: EncodeContext,
): unknown {
  if (item === undefined && check.needsEncoding) {
    context.fail("JSON has no undefined inside a container; use is.nullable");
  }
  return check.encode(item, context);
}
