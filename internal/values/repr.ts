// Values as text: whole for `repr`, cut for a message, fitted for a console.

import { cut, limitDepth, startOf, ValueError } from "../errors.ts";
import {
  INSPECT,
  isObject,
  isPrototype,
  isTypedArray,
  tagOf,
} from "../objects.ts";
import { atom, type Form, formOf, isShortName, isWebList } from "./forms.ts";
import { viewOf } from "./record_view.ts";
import { ReentryLock } from "./reentry.ts";

const hookLock = /* @__PURE__ */ new ReentryLock();

const MAX_LENGTH = 50_000_000;

/** How much to print, under the names that consoles give these options. */
interface Limits {
  depth?: number | null | undefined;
  maxArrayLength?: number | null;
  maxStringLength?: number | null;
  breakLength?: number;
  stylize?(text: string, style: string): string;
  /** Set by `brief`, never by a console. */
  isForMessage?: boolean;
}

type Hooks = Record<symbol, ((...args: unknown[]) => unknown) | undefined>;

const DENO_INSPECT = Symbol.for("Deno.customInspect");

/**
 * Prints a value. With `maxLength`, it stops soon after that many characters and
 * never throws. Without, it prints all of it or throws.
 */
function print(root: unknown, limits: Limits, maxLength?: number): string {
  const { stylize = (text) => text, breakLength = Infinity } = limits;
  const levels = limits.depth ?? Infinity;
  const mostItems = limits.maxArrayLength ?? Infinity;
  const mostChars = limits.maxStringLength ?? MAX_LENGTH;
  const ancestors = new Set<object>();
  /** Finished texts, so that a value that repeats itself reaches the limit quickly. */
  const known = new Map<object, string>();
  let length = 0, cycles = 0;

  function count(text: string, size = text.length): string {
    length += size;
    if (length > MAX_LENGTH && !maxLength) {
      throw new ValueError(
        `Cannot print a value: it is longer than ${MAX_LENGTH} characters`,
      );
    }
    return text;
  }

  function printValue(value: unknown): string {
    if (!isObject(value)) return count(printAtom(value));
    const finished = known.get(value);
    if (finished !== undefined) return count(finished);
    if (ancestors.has(value)) {
      cycles++;
      const { open, close } = formOf(value);
      return viewOf(value) ? "..." : `${open}...${close}`;
    }
    const before = cycles;
    try {
      limitDepth(ancestors.add(value).size, "print a value");
      const text = hookLock.run(value, () => askHook(value)) ??
        printForm(formOf(value, limits.isForMessage));
      if (cycles === before && !maxLength) known.set(value, text);
      return text;
    } catch (error) {
      if (!maxLength) throw error;
      return count(stylize(`[${tagOf(error)} while printing]`, "special"));
    } finally {
      ancestors.delete(value);
    }
  }

  function printAtom(value: unknown): string {
    const style = value === null ? "null" : typeof value;
    if (typeof value !== "string" || value.length <= mostChars) {
      return stylize(atom(value), style);
    }
    if (!maxLength) count(value);
    const start = startOf(value, mostChars), rest = value.length - start.length;
    return `${stylize(atom(start), style)}... ${rest} more characters`;
  }

  /** What a value's own inspect hook returns, if it has one that applies. */
  function askHook(value: object): string | undefined {
    const { [INSPECT]: hook, [DENO_INSPECT]: denoHook } = value as Hooks;
    // Each host prints its own kinds differently, so those keep their one form.
    // A record's hook may call `repr`, so it only applies inside another value.
    if (
      typeof (denoHook ?? hook) !== "function" || isPrototype(value) ||
      tagOf(value) === "URL" || isWebList(value) ||
      isTypedArray(value) && value.length <= mostItems ||
      viewOf(value) && (value === root || !denoHook && !hasOwnHook(value))
    ) return undefined;
    const depth = levels + 1 - ancestors.size;
    // Node's own hooks turn colours on unless they are told not to.
    const options = { colors: false, ...limits, depth, stylize };
    // A hook expects these members of Node's own `inspect`.
    const inspect = Object.assign((part: unknown) => printValue(part), {
      custom: INSPECT,
      defaultOptions: options,
    });
    const result = denoHook
      ? denoHook.call(value, inspect, options)
      : hook?.call(value, depth, options, inspect);
    if (result === value) return undefined;
    return typeof result === "string" ? count(result) : printValue(result);
  }

  function printForm({ name, open, close, size, items, show }: Form): string {
    if (ancestors.size > levels + 1 && size !== 0) {
      return count(stylize(`[${name}]`, "special"));
    }
    count(open + close);
    const parts: string[] = [];
    for (const item of items) {
      if (
        maxLength && length > maxLength || size && parts.length >= mostItems
      ) {
        parts.push(size ? `... ${size - parts.length} more items` : "...");
        break;
      }
      const before = length;
      const text = show(item as never, printValue);
      parts.push(
        count(text, text.length + (parts.length && 2) - (length - before)),
      );
    }
    // Unlike `join`, `+` does not copy the text of all that is inside, at every level.
    const line = parts.reduce(
      (text, part, at) => text + (at > 0 ? ", " : "") + part,
      open,
    ) + close;
    const width = breakLength - 2 * (ancestors.size - 1);
    return breakLength === Infinity || parts.length === 0 || fits(line, width)
      ? line
      : `${open.trimEnd()}\n  ${
        toLines(parts, size ? width - 3 : 0).replaceAll("\n", "\n  ")
      }\n${close.trimStart()}`;
  }

  return printValue(root);
}

/** Whether a record's class has put a hook of its own over Structure's. */
function hasOwnHook(record: object): boolean {
  let hooks = 0;
  for (let at = record; at; at = Object.getPrototypeOf(at)) {
    if (Object.hasOwn(at, INSPECT)) hooks++;
  }
  return hooks > 1;
}

// deno-lint-ignore no-control-regex
const COLOUR = /\x1b\[\d+m/g;

function fits(text: string, width: number): boolean {
  return !text.includes("\n") && text.replace(COLOUR, "").length <= width;
}

/** Puts as many items on each line as fit. */
function toLines(parts: readonly string[], width: number): string {
  const lines: string[] = [];
  for (const part of parts) {
    const longer = `${lines.at(-1)}, ${part}`;
    if (lines.length > 0 && fits(longer, width)) {
      lines[lines.length - 1] = longer;
    } else lines.push(part);
  }
  return lines.join(",\n");
}

/**
 * A value as readable text. It is what `String` shows for a record, and what a
 * console shows within its own limits. Strings are quoted as Python does it.
 *
 * @example
 * ```ts
 * import { repr, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assertEquals(repr(s), "Stock('GOOG', 100, 490.1)");
 * assertEquals(repr([s.name, "it's\n"]), `['GOOG', "it's\\n"]`);
 * ```
 *
 * @param value Any value.
 * @returns The text, with each secret as `***`.
 * @throws {ValueError} If the value nests more than 1,000 levels deep, or its text
 * would pass 50 million characters.
 */
export function repr(value: unknown): string {
  return print(value, {});
}

/** A record as a console asks for it. Bun's options name only some limits. */
export function forConsole(
  record: object,
  depth?: number | null,
  options: Limits = {},
): string {
  return print(record, {
    maxArrayLength: 100,
    maxStringLength: 10_000,
    breakLength: 80,
    ...options,
    stylize: (text, style) => options.stylize?.(text, style) ?? text,
    depth: Math.min(depth ?? Infinity, 100),
  }, 1_000_000);
}

/** A value's `repr`, cut to fit into an error message. */
export function brief(value: unknown): string {
  const maxLength = 80;
  // Writing out a huge bigint takes seconds.
  if (typeof value === "bigint" && (value > 1e80 || value < -1e80)) {
    return "a huge bigint";
  }
  if (
    typeof value === "string" ? value.length <= maxLength : !isObject(value)
  ) {
    return cut(atom(value), maxLength);
  }
  const limits = { maxStringLength: maxLength, isForMessage: true };
  // Inside a list, a record's own hook applies too.
  return cut(print([value], limits, maxLength + 1).slice(1, -1), maxLength);
}

/** Keys as code would follow them: `.lines[1].count`. */
export function formatPath(path: readonly unknown[]): string {
  return cut(
    path.slice(0, 200).map((key) =>
      isShortName(key) ? `.${key}` : `[${brief(key)}]`
    )
      .join(""),
    300,
  );
}

/** The error for a wrong argument to the module itself. `action` completes "Cannot …". */
export function argumentError(
  action: string,
  expected: string,
  received: unknown,
): Error {
  return new TypeError(
    `Cannot ${action}: expected ${expected}, received ${brief(received)}`,
  );
}
