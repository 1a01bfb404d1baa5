// JavaScript's tokens, one at a time. Two of them depend on the grammar, which
// asks for them by name: a `/` may start a regular expression, and a `}` may
// resume a template.

import { startOf, ValueError } from "../errors.ts";
import { escaped } from "../values/escapes.ts";

export type TokenType =
  | "name" // keywords and #private names too
  | "string"
  | "number"
  | "template" // up to the next `${`, or to the closing backtick
  | "regex"
  | "punctuator"
  | "end";

/** Words that can never name a variable. */
export const RESERVED: ReadonlySet<string> = new Set(
  ("break case catch class const continue debugger default delete do else " +
    "enum export extends false finally for function if import in instanceof " +
    "new null return super switch this throw true try typeof var void while " +
    "with").split(" "),
);

const NAME =
  /#?(?=[\p{IDS}$_\\])(?:[\p{IDC}$\u200c\u200d]|\\u[\da-fA-F]{4}|\\u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\})+/uy;
const NUMBER =
  /0[box]\w+|0[0-7]+(?!\d)|(?:\d[\d_]*\.?|\.)[\d_]*(?:e[+-]?[\d_]+)?n?/iy;
const OPERATOR =
  /=>|\.\.\.|\?\.(?!\d)|\+\+|--|[=!]==|(?:\*\*|<<|>>>?|&&|\|\||\?\?|[-+*/%&|^<>=!])=?|[?.]/y;
const REST_OF_LINE = /.*/y;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isAsciiNamePart(code: number): boolean {
  const letter = code | 0x20;
  return (letter >= 0x61 && letter <= 0x7a) || isDigit(code) ||
    code === 0x24 || code === 0x5f;
}

/** A cursor over source text. Its fields describe the current token. */
export class Scanner {
  readonly source: string;
  /** What is being done, to complete "Cannot …" in an error. */
  readonly action: string;
  type: TokenType = "end";
  /** The token as written, so an escaped keyword is no keyword. */
  text = "";
  start = 0;
  end = 0;
  previousEnd = 0;
  /** Whether a line ends between the previous token and this one. */
  afterBreak = false;
  /** While this is set, it receives the text of each token that is passed. */
  passed: string[] | undefined;

  constructor(source: string, action: string, offset = 0) {
    this.source = source;
    this.action = action;
    this.end = offset;
    this.next();
  }

  /** Moves to the next token. */
  next(): void {
    this.passed?.push(this.text);
    this.previousEnd = this.end;
    this.afterBreak = false;
    this.start = this.#skipSpace(this.end);
    this.#read();
  }

  /** The token after this one. */
  peek(): Scanner {
    return new Scanner(this.source, this.action, this.end);
  }

  at(text: string): boolean {
    return this.text === text;
  }

  is(type: TokenType): boolean {
    return this.type === type;
  }

  /** Passes the token if it is `text`. */
  eat(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.eat(text)) this.unexpected(`"${text}"`);
  }

  /** The source from `start` to the end of the last token passed. */
  since(start: number): string {
    return this.source.slice(start, this.previousEnd);
  }

  unexpected(expected: string): never {
    const found = this.is("end") ? "the end" : `"${startOf(this.text, 40)}"`;
    this.fail(`expected ${expected}, found ${found}`);
  }

  fail(reason: string): never {
    throw new ValueError(
      `Cannot ${this.action}: ${escaped(reason)} at offset ${this.start}`,
    );
  }

  /** Reads the current `/` or `/=` again, as a regular expression. */
  readRegex(): void {
    const { source } = this;
    let at = this.start + 1;
    for (let inClass = false; inClass || source[at] !== "/"; at++) {
      const char = source[at];
      if (char === undefined || LINE_BREAK.test(char)) {
        this.fail("unclosed regular expression");
      }
      if (char === "\\") at++;
      else if (char === "[" || char === "]") inClass = char === "[";
    }
    do at++; while (isAsciiNamePart(source.charCodeAt(at)));
    this.#take("regex", at);
  }

  /** Reads a piece of a template, from the current backtick or `}`. */
  readTemplate(): void {
    const { source } = this;
    for (let at = this.start + 1; at < source.length; at++) {
      const char = source[at];
      if (char === "\\") at++;
      else if (char === "`") return this.#take("template", at + 1);
      else if (char === "$" && source[at + 1] === "{") {
        return this.#take("template", at + 2);
      }
    }
    this.fail("unclosed template");
  }

  #read(): void {
    const { source, start } = this;
    if (start >= source.length) return this.#take("end", start);
    const code = source.charCodeAt(start);
    if (isDigit(code)) return this.#match("number", NUMBER);
    if (isAsciiNamePart(code)) return this.#readName();
    switch (source[start]) {
      case "(":
      case ")":
      case "{":
      case "}":
      case "[":
      case "]":
      case ",":
      case ";":
      case ":":
      case "~":
        return this.#take("punctuator", start + 1);
      case '"':
      case "'":
        return this.#readString();
      case "`":
        return this.readTemplate();
      case "#":
      case "\\":
        return this.#match("name", NAME);
      case ".":
        if (isDigit(source.charCodeAt(start + 1))) {
          return this.#match("number", NUMBER);
        }
    }
    if (code > 0x7f) this.#match("name", NAME);
    else this.#match("punctuator", OPERATOR);
  }

  #readName(): void {
    const { source } = this;
    let at = this.start;
    for (; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code > 0x7f || code === 0x5c) return this.#match("name", NAME);
      if (!isAsciiNamePart(code)) break;
    }
    this.#take("name", at);
  }

  #readString(): void {
    const { source, start } = this;
    for (let at = start + 1; at < source.length; at++) {
      const char = source[at];
      if (char === source[start]) return this.#take("string", at + 1);
      if (char === "\n" || char === "\r") break;
      if (char === "\\") at += source.startsWith("\r\n", at + 1) ? 2 : 1;
    }
    this.fail("unclosed string");
  }

  /** Passes white space and comments, and returns where they end. */
  #skipSpace(at: number): number {
    const { source } = this;
    while (at < source.length) {
      const char = source.charAt(at);
      if (char === " ") at++;
      else if (char === "\n") {
        this.afterBreak = true;
        at++;
      } else if (char === "/" && source[at + 1] === "*") {
        const close = source.indexOf("*/", at + 2);
        this.start = at;
        if (close < 0) this.fail("unclosed comment");
        this.afterBreak ||= LINE_BREAK.test(source.slice(at, close));
        at = close + 2;
      } else if (this.#opensLineComment(char, at)) {
        REST_OF_LINE.lastIndex = at;
        REST_OF_LINE.test(source);
        at = REST_OF_LINE.lastIndex;
      } else if (isWhiteSpace(source.charCodeAt(at))) {
        this.afterBreak ||= char !== "\t" && LINE_BREAK.test(char);
        at++;
      } else break;
    }
    return at;
  }

  /** Scripts still allow HTML's comment marks beside `//`. */
  #opensLineComment(char: string, at: number): boolean {
    if (char === "/") return this.source[at + 1] === "/";
    if (char === "<") return this.source.startsWith("<!--", at);
    return char === "-" && this.afterBreak && this.source.startsWith("-->", at);
  }

  #match(type: TokenType, pattern: RegExp): void {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.source)) {
      const [character] = this.source.slice(this.start);
      this.fail(`stray "${character}"`);
    }
    this.#take(type, pattern.lastIndex);
  }

  #take(type: TokenType, end: number): void {
    this.type = type;
    this.end = end;
    this.text = this.source.slice(this.start, end);
  }
}

function isWhiteSpace(code: number): boolean {
  return code > 0x7f
    ? /\s/.test(String.fromCharCode(code))
    : code >= 0x09 && code <= 0x0d;
}
