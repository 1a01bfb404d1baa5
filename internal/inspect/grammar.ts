// JavaScript's grammar, by recursive descent. It builds no tree and ranks no
// operators: its job is to find where each construct ends, and to note the
// parameters, keys and variables on the way. The engine has already accepted
// the source, so early errors are not looked for.

import { limitDepth } from "../errors.ts";
import { keyOf, unescape } from "./literals.ts";
import type { Declared, ObjectPattern } from "./declared.ts";
import { RESERVED, Scanner } from "./tokens.ts";

/** The function whose code is being read. */
export interface Scope {
  /** Whether `await` is an operator; `undefined` if the source cannot tell. */
  readonly await: boolean | undefined;
  /** The same for `yield`. */
  readonly yield: boolean | undefined;
  /** Collects the names that the function binds, when they are wanted. */
  readonly names?: Set<string> | undefined;
}

/** What stands before a class or object member's parameters or value. */
export interface Member extends Scope {
  /** `undefined` if it is computed, or the member is a static block. */
  readonly key: string | undefined;
  readonly isStatic: boolean;
  /** Whether it is `#private`, or an `accessor`, whose value is kept so. */
  readonly isPrivate: boolean;
}

export const PLAIN: Scope = { await: false, yield: false };
const ASYNC: Scope = { await: true, yield: false };

const PREFIXES = new Set("! ~ + - ++ -- typeof void delete".split(" "));
const NOT_INFIX = new Set("( ) [ ] { } , ; : ! ~ ++ -- => ... ?".split(" "));
const OPENERS = new Set("( [ { ! ~ + - ++ -- / /=".split(" "));

function isInfix(token: Scanner): boolean {
  return token.is("punctuator")
    ? !NOT_INFIX.has(token.text)
    : token.at("in") || token.at("instanceof");
}

function startsExpression(token: Scanner): boolean {
  return token.is("punctuator")
    ? OPENERS.has(token.text)
    : !token.is("end") && !isInfix(token);
}

function startsKey(token: Scanner): boolean {
  return token.at("[") || !token.is("punctuator") && !token.is("end");
}

function isVariable(token: Scanner): boolean {
  return token.is("name") && !RESERVED.has(token.text);
}

/** `using` declares only before a name on its line, and not in `using of x`. */
function startsUsing(token: Scanner, isAwaited = false): boolean {
  if (!token.at("using")) return false;
  const name = token.peek();
  return isVariable(name) && !name.afterBreak &&
    (isAwaited || !name.at("of") || name.peek().at("="));
}

/** Each step reads one construct, and stops at the token after it. */
export class Parser extends Scanner {
  /** A class's heritage and a computed key belong to code that is not shown. */
  scope: Scope = { await: undefined, yield: undefined };
  #depth = 0;

  // Functions

  /** `async function* name`, up to the parameters. */
  functionHead(isDeclaration: boolean): Scope {
    const isAsync = this.eat("async");
    this.expect("function");
    const isGenerator = this.eat("*");
    if (isDeclaration) this.#variable();
    else if (!this.at("(")) this.next();
    return { await: isAsync, yield: isGenerator };
  }

  /** `(a, { b } = {}, ...c)` */
  parameters(): Declared[] {
    const list: Declared[] = [];
    this.open("(");
    while (!this.at(")")) {
      const parameter = this.parameter(list.length);
      list.push(parameter);
      if (parameter.kind === "varPositional" || !this.eat(",")) break;
    }
    this.#close(")");
    return list;
  }

  parameter(position: number): Declared {
    const { start } = this;
    const isRest = this.eat("...");
    const target = this.#binding();
    const fallback = isRest ? undefined : this.#initializer();
    const isNamed = typeof target === "string";
    const kind = isNamed ? "positionalOrKeyword" : "positionalOnly";
    return {
      name: isNamed ? target : `#${position}`,
      kind: isRest ? "varPositional" : kind,
      default: fallback,
      pattern: isNamed || isRest ? undefined : target,
      text: this.since(start),
    };
  }

  /** A function's parameters and body. */
  #function(scope: Scope): void {
    const outer = this.scope;
    this.scope = scope;
    this.parameters();
    this.block();
    this.scope = outer;
  }

  // Bindings

  /** A name or a pattern. An array pattern has nothing to report. */
  #binding(): string | ObjectPattern | undefined {
    if (this.at("{")) return this.#objectPattern();
    if (!this.at("[")) return this.#variable();
    this.open("[");
    do {
      if (this.at(",") || this.at("]")) continue;
      this.eat("...");
      this.#binding();
      this.#initializer();
    } while (this.eat(","));
    this.#close("]");
  }

  #objectPattern(): ObjectPattern {
    const keys = new Map<string, boolean>();
    let hasRest = false;
    this.open("{");
    while (!this.at("}")) {
      if (this.eat("...")) {
        hasRest = true;
        this.#variable();
        break;
      }
      const isName = this.is("name");
      const key = this.#key();
      if (isName && key && !this.at(":")) this.scope.names?.add(key);
      else {
        this.expect(":");
        this.#binding();
      }
      const hasDefault = this.#initializer() !== undefined;
      if (key !== undefined) {
        keys.set(key, hasDefault && (keys.get(key) ?? true));
      }
      if (!this.eat(",")) break;
    }
    this.#close("}");
    return { keys, hasRest };
  }

  #variable(): string {
    if (!this.is("name") || this.text[0] === "#") this.unexpected("a name");
    const name = unescape(this.text);
    this.scope.names?.add(name);
    this.next();
    return name;
  }

  /** An optional `= value`; returns the value's text. */
  #initializer(): string | undefined {
    if (!this.eat("=")) return undefined;
    const { start } = this;
    this.assignment();
    return this.since(start);
  }

  // Classes and objects

  /** `class Name extends Parent {`; returns whether there is a parent. */
  classHead(isDeclaration: boolean): boolean {
    this.expect("class");
    if (isDeclaration) this.#variable();
    else if (!this.at("{") && !this.at("extends")) this.next();
    const isDerived = this.eat("extends");
    if (isDerived) {
      this.#descend();
      while (this.#atNew()) this.next();
      this.#primary();
      this.#suffixes();
      this.#depth--;
    }
    this.open("{");
    return isDerived;
  }

  #class(isDeclaration: boolean): void {
    this.classHead(isDeclaration);
    while (!this.at("}")) {
      if (!this.eat(";")) this.classMember(this.memberHead());
    }
    this.#close("}");
  }

  /** A member's modifiers and key. Each modifier can also be a key itself. */
  memberHead(): Member {
    let isStatic = false, isAsync = false;
    if (this.at("static")) {
      const after = this.peek();
      isStatic = (startsKey(after) || after.at("*") || after.at("{")) &&
        this.eat("static");
    }
    if (this.at("async")) {
      const after = this.peek();
      isAsync = !after.afterBreak && (startsKey(after) || after.at("*")) &&
        this.eat("async");
    }
    const isGenerator = this.eat("*");
    if ((this.at("get") || this.at("set")) && startsKey(this.peek())) {
      this.next();
    }
    const isAccessor = this.at("accessor") && !this.peek().afterBreak &&
      startsKey(this.peek()) && this.eat("accessor");
    const isPrivate = isAccessor || this.text[0] === "#";
    const key = isStatic && this.at("{") ? undefined : this.#key();
    return { key, isStatic, isPrivate, await: isAsync, yield: isGenerator };
  }

  /** What follows a class member's head: a method, static block or field. */
  classMember(member: Member): void {
    if (this.at("(")) return this.#function(member);
    const outer = this.scope;
    this.scope = PLAIN;
    if (this.at("{")) this.block();
    else {
      this.#initializer();
      this.#semicolon();
    }
    this.scope = outer;
  }

  /** An object literal, or a pattern that is assigned to. */
  #object(): void {
    this.open("{");
    while (!this.at("}")) {
      if (this.eat("...")) this.assignment();
      else {
        const member = this.memberHead();
        if (this.at("(")) this.#function(member);
        else if (this.eat(":") || this.eat("=")) this.assignment();
      }
      if (!this.eat(",")) break;
    }
    this.#close("}");
  }

  /** A property's key; `undefined` if it is computed. */
  #key(): string | undefined {
    if (this.at("[")) return void this.#list("[", "]");
    const key = keyOf(this);
    this.next();
    return key;
  }

  // Statements

  block(): void {
    this.open("{");
    while (!this.at("}")) this.statement(true);
    this.#close("}");
  }

  /** Where one statement ends in another, as with `else if`, this loops. */
  statement(mayDeclare: boolean): void {
    for (;; mayDeclare = false) {
      switch (this.text) {
        case "{":
          return this.block();
        case ";":
          return this.next();
        case "class":
          return this.#class(true);
        case "try":
          return this.#try();
        case "if":
          this.#condition();
          this.#branch();
          if (this.eat("else")) continue;
          return;
        case "while":
        case "with":
        case "switch":
          this.#condition();
          continue;
        case "case":
        case "default":
          if (!this.eat("default")) {
            this.next();
            this.#expression();
          }
          return this.expect(":");
        case "for":
          this.#forHead();
          continue;
        case "do":
          this.next();
          this.#branch();
          this.#condition();
          return void this.eat(";");
        case "return":
        case "throw":
        case "break":
        case "continue":
        case "debugger":
          return this.#jump();
      }
      if (this.atFunction()) return this.#function(this.functionHead(true));
      if (this.#eatDeclarator(mayDeclare)) this.#declarations();
      else this.#expression();
      const wasLabel = this.eat(":");
      if (!wasLabel) return this.#semicolon();
    }
  }

  /** A statement that more may follow: that of an `if` or a `do`. */
  #branch(): void {
    if (this.at("{")) return this.block();
    this.#descend();
    this.statement(false);
    this.#depth--;
  }

  /** A keyword and its parenthesis. */
  #condition(): void {
    this.next();
    this.#list("(", ")");
  }

  #forHead(): void {
    this.next();
    this.eat("await");
    this.open("(");
    if (this.#eatDeclarator(true)) this.#declarations();
    else if (!this.at(";")) this.#expression();
    while (this.eat(";") || this.eat("of") || this.eat("in")) {
      if (!this.at(";") && !this.at(")")) this.#expression();
    }
    this.#close(")");
  }

  #try(): void {
    this.next();
    this.block();
    if (this.eat("catch")) {
      if (this.at("(")) this.parameters();
      this.block();
    }
    if (this.eat("finally")) this.block();
  }

  /** A keyword, then perhaps a value or a label on the same line. */
  #jump(): void {
    const takesValue = this.at("return") || this.at("throw");
    this.next();
    if (!this.atStatementEnd()) {
      if (takesValue) this.#expression();
      else this.next();
    }
    this.#semicolon();
  }

  /** Passes `var`, `const`, `let` or `using`, where it starts a declaration. */
  #eatDeclarator(mayDeclare: boolean): boolean {
    if (this.eat("var") || this.eat("const")) return true;
    if (this.at("let") && mayDeclare) {
      const after = this.peek();
      return (isVariable(after) || after.at("[") || after.at("{")) &&
        this.eat("let");
    }
    if (this.at("await") && this.scope.await) {
      const after = this.peek();
      if (!after.afterBreak && startsUsing(after, true)) {
        return this.eat("await") && this.eat("using");
      }
    }
    return startsUsing(this) && this.eat("using");
  }

  #declarations(): void {
    do {
      this.#binding();
      this.#initializer();
    } while (this.eat(","));
  }

  atStatementEnd(): boolean {
    return this.at(";") || this.at("}") || this.afterBreak;
  }

  #semicolon(): void {
    if (!this.atStatementEnd()) this.unexpected('";"');
    this.eat(";");
  }

  // Expressions

  #expression(): void {
    do this.assignment(); while (this.eat(","));
  }

  /** Operands with operators between them, up to a comma or a closing mark. */
  assignment(): void {
    const outer = this.scope;
    // An arrow's scope lasts to the end, or to the `:` of an earlier `?`.
    let conditionals: Scope[] | undefined;
    while (true) {
      const takesOperator = this.#operand();
      if (takesOperator && isInfix(this)) this.next();
      else if (takesOperator && this.eat("?")) {
        conditionals ??= [];
        conditionals.push(this.scope);
      } else if (conditionals?.length) {
        this.expect(":");
        this.scope = conditionals.pop() ?? outer;
      } else break;
    }
    this.scope = outer;
  }

  /**
   * A value with its prefixes and suffixes; the head of an arrow function counts
   * as a prefix. Returns whether an operator may follow.
   */
  #operand(): boolean {
    while (true) {
      if (PREFIXES.has(this.text) || this.#atNew()) this.next();
      else if (this.#eatOperator("await")) continue;
      else if (this.#eatOperator("yield")) {
        if (this.afterBreak || !this.eat("*") && !startsExpression(this)) {
          return false;
        }
      } else {
        const isAsync = this.eatAsyncArrow();
        this.#primary();
        if (!this.eat("=>")) break;
        this.scope = isAsync ? ASYNC : PLAIN;
        if (this.at("{")) {
          this.block();
          return false;
        }
      }
    }
    this.#suffixes();
    return true;
  }

  /** Passes `await` or `yield`, where it is an operator and not a name. */
  #eatOperator(word: "await" | "yield"): boolean {
    if (!this.at(word)) return false;
    let isOperator = this.scope[word];
    if (isOperator === undefined) {
      // Before most tokens, both readings end in the same place.
      const after = this.peek();
      if (/^(\/|\+\+|--)/.test(after.text)) {
        this.fail(`only the code around it tells what "${word}" means`);
      }
      isOperator = startsExpression(after) &&
        !(word === "yield" && after.afterBreak);
    }
    return isOperator && this.eat(word);
  }

  /** Passes the `async` of `async x =>`, or of `async (…)`, which may be one. */
  eatAsyncArrow(): boolean {
    if (!this.at("async")) return false;
    const after = this.peek();
    return !after.afterBreak &&
      (after.at("(") || after.is("name") && after.peek().at("=>")) &&
      this.eat("async");
  }

  atFunction(): boolean {
    if (!this.at("async")) return this.at("function");
    const after = this.peek();
    return after.at("function") && !after.afterBreak;
  }

  /** `new.target` is a value, not the operator. */
  #atNew(): boolean {
    return this.at("new") && !this.peek().at(".");
  }

  #primary(): void {
    if (this.atFunction()) return this.#function(this.functionHead(false));
    if (this.at("(")) return this.#list("(", ")");
    if (this.at("[")) return this.#list("[", "]");
    if (this.at("{")) return this.#object();
    if (this.at("class")) return this.#class(false);
    if (this.is("template")) return this.#template();
    if (this.at("/") || this.at("/=")) this.readRegex();
    if (this.is("punctuator") || this.is("end")) this.unexpected("a value");
    this.next();
  }

  /** Member accesses, calls and tagged templates, then perhaps `++` or `--`. */
  #suffixes(): void {
    while (true) {
      if (this.at("(") || this.at("[") || this.is("template")) this.#primary();
      else if (this.eat(".") || this.eat("?.")) {
        if (this.is("name")) this.next();
        else if (!this.at("(") && !this.at("[")) this.unexpected("a name");
      } else break;
    }
    if (!this.afterBreak && (this.at("++") || this.at("--"))) this.next();
  }

  /** Values between brackets: an array, a group, arguments or parameters. */
  #list(open: string, close: string): void {
    this.open(open);
    do {
      if (this.at(",") || this.at(close)) continue;
      this.eat("...");
      this.assignment();
    } while (this.eat(","));
    this.#close(close);
  }

  #template(): void {
    this.#descend();
    while (!this.text.endsWith("`")) {
      this.next();
      this.#expression();
      if (!this.at("}")) this.unexpected('"}"');
      this.readTemplate();
    }
    this.#depth--;
    this.next();
  }

  // Nesting

  open(bracket: string): void {
    this.#descend();
    this.expect(bracket);
  }

  #close(bracket: string): void {
    this.#depth--;
    this.expect(bracket);
  }

  #descend(): void {
    limitDepth(++this.#depth, this.action);
  }
}
