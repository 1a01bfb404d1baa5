// The state of one parse: how deep it has gone, and the issues that it has found.

import { type Issue, MAX_DEPTH, ValueError } from "../errors.ts";
import { isObject } from "../objects.ts";
import { NO_OPTIONS, type RowOptions, type UnknownKeys } from "../options.ts";
import { isSame } from "../values/parts.ts";
import { type Conversions, type Origin, withField } from "./conversions.ts";
import { Memo, memoOfEncoding } from "./memo.ts";
import {
  type Author,
  type ErrorClass,
  type IssueField,
  messageOf,
  type RawIssue,
} from "./raw_issue.ts";
import type { Expecting } from "./secrets/redactor.ts";
import { orTooDeep, throwTooDeep, TooDeep } from "./too_deep.ts";
import type { SchemaIssue } from "./types.ts";

/** What a check returns once it has added issues for a value. */
export const INVALID: unique symbol = Symbol("invalid");

export type Parsed<Output = unknown> = Output | typeof INVALID;

/**
 * Why a value is parsed while a record is serialized: to find the choice of a union
 * that stored it, or to test what a codec's `encode` returned. Neither decodes.
 */
export type EncodingStep = "choice" | "result";

/**
 * Where a parsed value goes: into a record, or to the caller of `validate`. In a frozen
 * record, the arrays and dicts that a check makes are frozen too.
 */
export type Target = "mutable" | "frozen" | "caller";

export const MAX_ISSUES = 100;

/** What a parse has noted so far. A trial starts without any of it. */
interface Notes {
  readonly issues: RawIssue[];
  readonly looseReadings: number;
  readonly conversions: Conversions;
}

/** The result of a trial, and what it has noted. */
export interface Outcome<Output = unknown> extends Notes {
  readonly value: Parsed<Output>;
}

/** A trial whose outcome is to be remembered. */
interface Pending<Output> {
  readonly known: Map<unknown, Outcome<Output>>;
  readonly input: object;
  readonly outer: Notes;
}

/** The issues of a TooDeep that ended the outermost parse. Rethrows any other error. */
export function issuesOfDepth(error: unknown): readonly Issue[] {
  if (error instanceof TooDeep && outerDepth === 0) return error.issues;
  throw error;
}

/**
 * The depth of the parse that is calling another library. This must be a module
 * variable: that library may call back through `validate`, which has no parameter
 * for it.
 */
let outerDepth = 0;

export class ParseContext {
  issues: RawIssue[] = [];
  /** How many texts were read as a date in no strict form, or as a rounded number. */
  looseReadings = 0;
  /** How many trials are running. */
  trials = 0;
  /** The options of the call, or of the `is.row` that is being parsed. */
  options: RowOptions;
  depth: number = outerDepth;
  /** Whether the row is a query, a form or headers, where a value is never a JSON list. */
  isForm = false;
  /** The conversions for the record that is being made. */
  conversions: Conversions;
  /** Set while a value that is taken from a record is parsed. */
  origin: Origin | undefined;
  encodingStep: EncodingStep | undefined;
  /** The inputs and results of secret fields. */
  secrets: unknown[] | undefined;
  /** Values that may have records with secrets inside them. */
  holders: unknown[] | undefined;
  memo: Memo | undefined;

  constructor(options = NO_OPTIONS) {
    this.options = options;
  }

  /** Whether a class is to drop unknown keys. The call's option wins over its own. */
  ignoresUnknown(
    { unknownKeys }: { readonly unknownKeys: UnknownKeys },
  ): boolean {
    return (this.options.unknown ?? unknownKeys) === "ignore";
  }

  /** Whether there are more issues than will be listed. */
  get isFull(): boolean {
    return this.issues.length > MAX_ISSUES;
  }

  /** Goes into a container or a record. Returns the argument for `leave`. */
  enter(): number {
    if (++this.depth > MAX_DEPTH) throwTooDeep();
    return this.issues.length;
  }

  /** Comes out again, and returns whether no issue was added inside. */
  leave(before: number): boolean {
    this.depth--;
    return this.issues.length === before;
  }

  addIssue(
    ErrorClass: ErrorClass,
    message: string | RawIssue["format"],
    { path, author, thrown, isAmbiguous }: Partial<RawIssue> = {},
  ): typeof INVALID {
    const format = typeof message === "string" ? () => message : message;
    this.issues.push({
      ErrorClass,
      format,
      path,
      field: undefined,
      author,
      thrown,
      isAmbiguous,
    });
    return INVALID;
  }

  /** Adds "expected …, received …". For `isWhole`, see `Redactor`. */
  addMismatch(
    ErrorClass: ErrorClass,
    expected: string | Expecting,
    received: unknown,
    isWhole?: boolean,
  ): typeof INVALID {
    return this.addIssue(
      ErrorClass,
      (redactor) => {
        const wanted = typeof expected === "string"
          ? expected
          : redactor.expected(expected);
        return `expected ${wanted}, received ${
          redactor.value(received, isWhole)
        }`;
      },
    );
  }

  /** Adds the likely cause, or a way out, to the newest issue's message. */
  addHint(hint: string | undefined): typeof INVALID {
    const issue = hint && this.issues.pop();
    if (issue) {
      this.issues.push({
        ...issue,
        format: (redactor) => `${issue.format(redactor)}; ${hint}`,
      });
    }
    return INVALID;
  }

  /** Adds issues that another library or another parse has found. */
  addIssues(
    ErrorClass: ErrorClass,
    issues: readonly SchemaIssue[],
    author?: Author,
  ): typeof INVALID {
    for (const { message, path } of issues) {
      this.addIssue(ErrorClass, (redactor) => redactor.text(message), {
        path: path?.length ? path : undefined,
        author,
      });
      if (this.isFull) break;
    }
    return INVALID;
  }

  /** Adds the issue for what the user's own test returned, other than `true`. */
  addVerdict(verdict: unknown, author?: Author): typeof INVALID {
    const { message, path = [] } = typeof verdict === "string"
      ? { message: verdict }
      : Object(verdict);
    if (typeof message === "string" && Array.isArray(path)) {
      return this.addIssues(ValueError, [{ message, path }], author);
    }
    // Nothing awaits the promise, so its rejection must not end the process.
    if (verdict instanceof Promise) verdict.catch(() => {});
    return this.addIssue(
      ValueError,
      (redactor) => `its check returned ${redactor.value(verdict)}, not true`,
    );
  }

  /** Adds an issue for what the user's code threw, which may become the error itself. */
  addThrown(thrown: unknown, author?: Author): typeof INVALID {
    const error = orTooDeep(thrown);
    if (error instanceof TooDeep) throw error;
    const message = messageOf(thrown);
    return this.addIssue(ValueError, (redactor) => redactor.text(message), {
      author,
      thrown: author?.isDecoder ? undefined : thrown,
    });
  }

  /**
   * Puts a key before the paths of the issues from `first` on. For a secret it
   * replaces them, since the keys inside a secret are part of it.
   */
  prefixPath(
    key: PropertyKey,
    first = this.issues.length - 1,
    field?: IssueField,
  ): void {
    const { issues } = this;
    for (let at = first; at < issues.length; at++) {
      const issue = issues[at] as RawIssue;
      issues[at] = field?.isSecret
        ? { ...issue, path: { key, rest: undefined }, field }
        : {
          ...issue,
          path: { key, rest: issue.path },
          field: issue.field ?? field,
        };
    }
  }

  noteConversion(check: object, output: unknown, snapshot?: unknown): void {
    this.conversions = {
      check,
      output,
      snapshot,
      next: this.conversions,
      field: undefined,
    };
  }

  /** Gives a field the conversions that have been noted since the last field's. */
  closeField(name: string): void {
    if (this.conversions) this.conversions.field ??= name;
  }

  /** Starts another list, as a nested record needs, and returns the one so far. */
  swapConversions(next?: Conversions): Conversions {
    const { conversions } = this;
    this.conversions = next;
    return conversions;
  }

  noteSecrets(...values: unknown[]): void {
    this.secrets ??= [];
    this.secrets.push(...values);
  }

  noteHolder(value: unknown): void {
    this.holders ??= [];
    this.holders.push(value);
  }

  /** Forgets the issues from `first` on. */
  dropIssues(first: number): void {
    if (this.issues.length > first) this.issues.length = first;
  }

  /**
   * Starts a parse that may turn out not to count. It sees no earlier issue, so its
   * outcome is the same wherever it runs. Returns the argument for `endTrial`.
   */
  beginTrial(): Notes {
    const { issues, looseReadings } = this;
    this.issues = [];
    this.looseReadings = 0;
    this.trials++;
    return { issues, looseReadings, conversions: this.swapConversions() };
  }

  endTrial<Output>(outer: Notes, value: Parsed<Output>): Outcome<Output> {
    const { issues, looseReadings } = this;
    this.issues = outer.issues;
    this.looseReadings = outer.looseReadings;
    this.trials--;
    const conversions = this.swapConversions(outer.conversions);
    return { value, issues, looseReadings, conversions };
  }

  /** Lets a trial count, and returns its value. */
  applyOutcome<Output>(outcome: Outcome<Output>): Parsed<Output> {
    this.issues.push(...outcome.issues.slice(0, MAX_ISSUES + 1));
    this.looseReadings += outcome.looseReadings;
    this.conversions = withField(
      this.conversions,
      undefined,
      outcome.conversions,
    );
    return outcome.value;
  }

  /**
   * Inside a trial, a check's earlier outcome for an object. If there is none, this starts
   * another trial, which `remember` must end.
   */
  recall<Output>(
    check: object,
    input: unknown,
    target: Target,
    areCells = false,
  ): Outcome<Output> | Pending<Output> | undefined {
    if (this.trials === 0 || !isObject(input)) return undefined;
    const { options: { unknown, empty }, encodingStep, isForm } = this;
    const forCells = areCells ? `${empty} ${isForm}` : "";
    this.memo ??= new Memo();
    const known = this.memo.table<Outcome<Output>>(
      check,
      `${target} ${unknown} ${encodingStep} ${forCells}`,
    );
    return known.get(input) ?? { known, input, outer: this.beginTrial() };
  }

  remember<Output>(
    { known, input, outer }: Pending<Output>,
    output: Parsed<Output>,
  ): Parsed<Output> {
    const outcome = this.endTrial(outer, output);
    // A codec parses the output again, once for each level above it.
    known.set(output, outcome).set(input, outcome);
    return this.applyOutcome(outcome);
  }

  /** `equals`, for values whose parts may have been compared before. */
  areEqual(a: unknown, b: unknown): boolean {
    if (!isObject(a) || !isObject(b)) return isSame(a, b);
    this.memo ??= new Memo();
    return this.memo.equals(a, b);
  }

  /** Call this before another library runs. Returns the argument for `leaveLibrary`. */
  enterLibrary(): number {
    const outer = outerDepth;
    outerDepth = this.depth;
    return outer;
  }

  leaveLibrary(outer: number): void {
    outerDepth = outer;
  }
}

/** A context for a trial that encoding needs. Without a `step`, it reads JSON back. */
export function encodingTrial(step?: EncodingStep): ParseContext {
  const context = new ParseContext();
  context.encodingStep = step;
  context.memo = memoOfEncoding();
  context.trials = 1;
  return context;
}

/**
 * A context that no parse is using. Making a new one for each call would take over a
 * third of the time of parsing a short row.
 */
let idle: ParseContext | undefined;

/** A context for a parse that starts now. */
export function acquireContext(options = NO_OPTIONS): ParseContext {
  const context = idle ?? new ParseContext();
  idle = undefined;
  context.options = options;
  context.depth = outerDepth;
  return context;
}

/** After a parse without issues, keeps its context for the next, unless it holds input. */
export function releaseContext(context: ParseContext): void {
  if (context.secrets || context.holders || context.memo) return;
  context.isForm = false;
  context.conversions = undefined;
  idle = context;
}
