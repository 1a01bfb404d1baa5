// Keeping the values of secret fields out of a parse's messages.
//
// Whatever the way in, an issue knows the field that it lies in, and what its author
// was given. That input counts as a secret if the field is one, or may hold one.

import { startOf } from "../../errors.ts";
import { asKeyed, isObject, type Keyed } from "../../objects.ts";
import { MASK } from "../../values/forms.ts";
import { callToJson } from "../../values/json.ts";
import { viewOf } from "../../values/record_view.ts";
import { brief } from "../../values/repr.ts";
import { Check, type EncodeContext } from "../check.ts";
import type { ParseContext } from "../context.ts";
import type { FieldInfo } from "../field_info.ts";
import type { RawIssue } from "../raw_issue.ts";
import type { Redactor } from "./redactor.ts";
import { searchFor } from "./in_text.ts";
import { withContents } from "./in_values.ts";
import { describeSecret, holdsSecret, type SecretHolder } from "./in_checks.ts";

/** Where Valibot and ArkType quote a value, perhaps after converting it. */
const QUOTED = /(?<=received |\(was )[^]*?(?=\)?$)|^.*(?= must be\.\.\.)/gi;

/** Text in quotation marks, as a library lists its literals. A short one is no secret. */
const LITERAL = /"(?:[^"\\]|\\.)*"/g, MIN_LITERAL_LENGTH = 6;

const HIDDEN =
  "it is invalid (the message is hidden, since it may hold a secret)";

/** No message shows more of a text than this. */
const MAX_SHOWN = 1000;

const FOR_SEARCH: EncodeContext = {
  masksSecrets: false,
  isSecret: true,
  toJson: (record) => callToJson(record, ""),
  fail(reason): never {
    throw new Error(reason);
  },
};

/** The fields of a record that is not made yet, as a holder of secrets. */
export class PendingFields {
  readonly #fields: readonly FieldInfo[];
  readonly values: Keyed;

  constructor(fields: readonly FieldInfo[], values: Keyed) {
    this.#fields = fields;
    this.values = values;
  }

  static fieldsOf(holder: object): readonly FieldInfo[] {
    return #fields in holder
      ? holder.#fields
      : Object(viewOf(holder)).fields ?? [];
  }
}

/** The values of a record's secret fields, each also in the form that JSON has. */
function secretsOf(holder: object): unknown[] {
  const values = holder instanceof PendingFields
    ? holder.values
    : asKeyed(holder);
  return PendingFields.fieldsOf(holder).filter(({ isSecret }) => isSecret)
    .flatMap(({ name, check }) => {
      const value = values[name];
      try {
        return [value, check.encode(value, FOR_SEARCH)];
      } catch {
        return [value];
      }
    });
}

/**
 * An input and what a message could quote of it. Only its first 100 objects are opened,
 * or the issues of nested schemas would each walk the same data.
 */
function quotableParts(input: unknown): unknown[] {
  let opened = 0;
  return withContents([input], () => ++opened <= 100);
}

/** A parser's exception may quote only the few characters at which it stopped. */
function quotesItsInput(
  { author, thrown }: RawIssue,
  message: string,
): boolean {
  return thrown !== undefined && searchFor([author?.input], 4)(message);
}

/** Finds the secrets of one failed parse, and makes a Redactor for each of its issues. */
export class SecretsInIssues {
  readonly #context: ParseContext;
  readonly #root: SecretHolder;
  #rootAnswer: boolean | undefined;
  #knownSecrets: unknown[] | undefined;
  #search: ((text: string) => boolean) | undefined;

  /** `root` is the check or class that the parse began with. */
  constructor(context: ParseContext, root: SecretHolder) {
    this.#context = context;
    this.#root = root;
  }

  get #rootHoldsSecret(): boolean {
    this.#rootAnswer ??= holdsSecret(this.#root);
    return this.#rootAnswer;
  }

  /** Whether the value that an issue is about is a secret, or may have one in it. */
  #isSuspect({ field, author }: RawIssue): boolean {
    if (author?.isParsed && !field?.isSecret) return false;
    return field ? field.isSecret || field.holdsSecret : this.#rootHoldsSecret;
  }

  get #secrets(): unknown[] {
    this.#knownSecrets ??= this.#findSecrets();
    return this.#knownSecrets;
  }

  #findSecrets(): unknown[] {
    const { secrets = [], holders = [], issues } = this.#context;
    const authored = issues.filter(({ author }) => author);
    // For speed: most failures have nothing more to search.
    if (authored.length === 0 && holders.length === 0) return secrets;
    const inputOf = ({ author }: RawIssue): unknown => author?.input;
    // A rule or a check may be given a subclass, whose secrets no class declares.
    const opened = holders.filter((holder) =>
      holder instanceof PendingFields || this.#rootHoldsSecret
    );
    const quoted = [...new Set(authored.map(inputOf))].flatMap(quotableParts);
    return [
      ...secrets,
      ...authored.filter((issue) => this.#isSuspect(issue)).map(inputOf),
      ...withContents(opened).concat(quoted).filter(isObject).flatMap(
        secretsOf,
      ),
    ];
  }

  #finds(text: string): boolean {
    if (this.#secrets.length === 0) return false;
    this.#search ??= searchFor(this.#secrets);
    return this.#search(text);
  }

  /** Whether what the user's code threw has a secret anywhere in it. */
  isRevealedBy(thrown: unknown): boolean {
    if (this.#secrets.length === 0) return false;
    // Bytes, a Date and their like have no text inside them to search.
    const objects = new Set(withContents(this.#secrets).filter(isObject));
    return withContents([thrown]).some((part) =>
      isObject(part) ? objects.has(part) : this.#finds(String(part))
    );
  }

  redactorFor(issue: RawIssue): Redactor {
    const isSecret = issue.field?.isSecret;
    return {
      value: (value, isWhole) =>
        isSecret || this.#hides(value, isWhole || this.#isSuspect(issue))
          ? MASK
          : brief(value),
      expected: (check) =>
        isSecret && check instanceof Check
          ? describeSecret(check, check.expected)
          : check.expected,
      text: (message) => this.#redact(startOf(message, MAX_SHOWN), issue),
    };
  }

  /** Whether to mask a received value. If the model has secrets, any object may hold one. */
  #hides(value: unknown, isWhole: boolean): boolean {
    if (isObject(value)) return this.#rootHoldsSecret;
    if (value === null || value === undefined || typeof value === "boolean") {
      return false;
    }
    return isWhole && this.#rootHoldsSecret ||
      this.#secrets.length > 0 &&
        this.#finds(String(value).slice(0, MAX_SHOWN));
  }

  #redact(message: string, issue: RawIssue): string {
    let text = message;
    if (issue.field?.isSecret || issue.author && this.#isSuspect(issue)) {
      if (issue.author?.isDecoder || quotesItsInput(issue, text)) return HIDDEN;
      text = text.replace(QUOTED, MASK);
    }
    // If only the match were masked, a reader who knows the message could fill it in.
    if (this.#finds(text)) return HIDDEN;
    if (!issue.field?.isSecret || issue.thrown !== undefined) return text;
    // A library lists the literals that it accepts, and the secret is one of them.
    return text.replace(
      LITERAL,
      (literal) => literal.length < MIN_LITERAL_LENGTH ? literal : MASK,
    );
  }
}
