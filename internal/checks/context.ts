// One pass over some data: how deep it has gone, and what it has refused.

import { type Issue, MAX_DEPTH, ValueError } from "../errors.ts";
import type { SchemaIssue } from "./standard_types.ts";

/** What a check returns for a value that it has added faults for. */
export const INVALID: unique symbol = Symbol("refused");

export const MAX_ISSUES = 100;

/** Puts what came into words, without giving a secret away. */
export interface Redactor {
  /** A value. `isWhole` says that it stood where a container or record should. */
  value(value: unknown, isWhole?: boolean): string;
  /** A message that another library or the user wrote. */
  text(message: string): string;
}

/** One reason to refuse. It is only put into words if it is reported. */
export interface RawIssue {
  readonly Type: typeof TypeError | typeof ValueError;
  readonly say: (redactor: Redactor) => string;
  readonly path?: Path | undefined;
  /** Whether it lies in a secret field. */
  readonly isSecret?: boolean;
  /** What the user's code threw, if that is the reason. */
  readonly thrown?: unknown;
  readonly isAmbiguous?: boolean | undefined;
}

export interface Path {
  readonly key: PropertyKey;
  readonly rest: Path | undefined;
}

/** What came of giving a value to a check. */
export interface Outcome {
  readonly value: unknown;
  readonly issues: readonly RawIssue[];
}

/** Ends a reading at once, as a cycle may branch at each of its levels. */
class TooDeep extends ValueError {
  override readonly issues: readonly Issue[];

  constructor(message: string) {
    super(`Cannot read a value: ${message}`);
    this.issues = [{ message, path: [] }];
  }
}

/** What the user's code said by throwing, which need not be an Error. */
export function messageOf(thrown: unknown): string {
  return String((thrown as Error | null)?.message ?? thrown);
}

/** Levels with many fields or choices may use up the stack before the limit. */
export function orTooDeep(error: unknown): unknown {
  const message = String((error as Error | null)?.message);
  // Compiling a pattern would need more stack.
  const isOverflow = message.startsWith("Maximum call stack") ||
    message === "too much recursion";
  return isOverflow
    ? new TooDeep("it nests too deep for the call stack")
    : error;
}

/** The issues of an error that cut the outermost reading short. Others go on. */
export function issuesOfDepth(error: unknown): readonly Issue[] {
  if (error instanceof TooDeep && outerDepth === 0) return error.issues;
  throw error;
}

/**
 * How deep the reading is that has called another library. That library may call
 * back through `validate`, and gives no way to pass this along.
 */
let outerDepth = 0;

export class ParseContext {
  readonly issues: RawIssue[] = [];
  readonly ignoresUnknown: boolean;
  depth: number = outerDepth;
  /** What secret fields were given, and what they made of it. */
  secrets: unknown[] | undefined;
  /** Values that may have records with secrets inside them. */
  holders: unknown[] | undefined;
  outcomes: Map<object, Map<unknown, Outcome>> | undefined;

  constructor(ignoresUnknown = false) {
    this.ignoresUnknown = ignoresUnknown;
  }

  /** Whether there are more faults than will be listed. */
  get isFull(): boolean {
    return this.issues.length > MAX_ISSUES;
  }

  /** Goes into a container. The result is for `leave`. */
  enter(): number {
    if (++this.depth > MAX_DEPTH) tooDeep();
    return this.issues.length;
  }

  /** Comes out of a container, and says whether all in it was accepted. */
  leave(before: number): boolean {
    this.depth--;
    return this.issues.length === before;
  }

  addIssue(
    Type: RawIssue["Type"],
    say: string | RawIssue["say"],
    { path, thrown, isAmbiguous }: Partial<RawIssue> = {},
  ): typeof INVALID {
    this.issues.push({
      Type,
      say: typeof say === "string" ? () => say : say,
      path,
      isSecret: false,
      thrown,
      isAmbiguous,
    });
    return INVALID;
  }

  addMismatch(
    Type: RawIssue["Type"],
    expected: string,
    received: unknown,
    isWhole?: boolean,
  ): typeof INVALID {
    return this.addIssue(
      Type,
      (redactor) =>
        `expected ${expected}, received ${redactor.value(received, isWhole)}`,
    );
  }

  /** Takes over the issues that were found elsewhere. */
  addIssues(
    Type: RawIssue["Type"],
    issues: readonly SchemaIssue[],
  ): typeof INVALID {
    for (const { message, path: keys = [] } of issues) {
      const path = Array.from(keys).reduceRight<Path | undefined>(
        (rest, step) => ({
          key: typeof step === "object" ? step.key : step,
          rest,
        }),
        undefined,
      );
      this.addIssue(Type, (redactor) => redactor.text(message), { path });
      if (this.isFull) break;
    }
    return INVALID;
  }

  /** The user's code has refused a value by throwing. */
  addThrown(thrown: unknown): typeof INVALID {
    const error = orTooDeep(thrown);
    if (error instanceof TooDeep) throw error;
    const message = messageOf(thrown);
    return this.addIssue(ValueError, (redactor) => redactor.text(message), {
      thrown,
    });
  }

  /** Files the faults from `first` on under a key. A secret's keys are part of it. */
  prefixPath(
    key: PropertyKey,
    first = this.issues.length - 1,
    isSecret = false,
  ): void {
    const { issues } = this;
    for (let at = first; at < issues.length; at++) {
      const fault = issues[at]!;
      issues[at] = isSecret
        ? { ...fault, path: { key, rest: undefined }, isSecret }
        : { ...fault, path: { key, rest: fault.path } };
    }
  }

  /** Sets aside the faults from `first` on, which may turn out not to count. */
  takeOutcome(first: number, value: unknown): Outcome {
    return { value, issues: this.issues.splice(first) };
  }

  /** Lets what was set aside count. */
  adopt({ value, issues }: Outcome): unknown {
    this.issues.push(...issues.slice(0, MAX_ISSUES + 1));
    return value;
  }

  /** What one union has made of the objects that more than one choice has tried. */
  outcomesOf(union: object): Map<unknown, Outcome> {
    const all = this.outcomes ??= new Map<object, Map<unknown, Outcome>>();
    return all.get(union) ?? all.set(union, new Map()).get(union)!;
  }

  /** Goes out to another library. The result is for `comeBack`. */
  goOut(): number {
    const outer = outerDepth;
    outerDepth = this.depth;
    return outer;
  }

  comeBack(outer: number): void {
    outerDepth = outer;
  }
}

function tooDeep(): never {
  throw new TooDeep(
    `it nests more than ${MAX_DEPTH} levels deep, or is cyclic`,
  );
}
