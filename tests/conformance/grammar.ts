// Random functions and classes, with comments and line breaks between any two
// tokens. A line break can change or spoil a program, so acorn has the last word
// on what each one means and on whether it is valid.

import type { Random } from "./random.ts";

const r = String.raw;

/**
 * A rule's alternatives are parted by ` | `, and their tokens by spaces. The
 * first alternative is the way out when the program is deep enough.
 */
const RULES: Record<string, string> = {
  TOP: "( FUNCTION ) | ( ARROW ) | ( CLASS ) | ( { METHOD } ) | " +
    "async function* f ( ) { ( CLASS ) } | async function f ( ) { STATEMENTS }",
  NAME: "FRESH | FRESH | FRESH | FRESH | FRESH | FRESH | FRESH | SOFT",
  SOFT:
    r`async | of | get | set | let | static | using | await | yield | é | 𐐀x | \u0061b | c\u{64} | $ | _`,
  KEY:
    r`FRESH | FRESH | SOFT | class | function | if | in | new | constructor | "constructor" | 'a\x2db' | "\0\101\u{1F600}" | 0x1F | 1_0 | .5e1 | 7n | [ VALUE ]`,
  MEMBER_KEY: "KEY | KEY | KEY | PRIVATE",
  PARAMETERS: "( ) | ( ELEMENT ) | ( ELEMENT , ELEMENT ) | ( ELEMENT , ) | " +
    "( ... TARGET ) | ( ELEMENT , ELEMENT , ... NAME )",
  ELEMENT: "NAME | TARGET | TARGET = VALUE",
  TARGET: "NAME | NAME | NAME | [ ELEMENT , , ... TARGET ] | [ ] | { } | " +
    "{ PROPERTY , } | { PROPERTY , PROPERTY } | { PROPERTY , ... NAME }",
  PROPERTY: "NAME | NAME = VALUE | KEY : ELEMENT",
  BODY: "{ } | { STATEMENTS } | { STATEMENTS }",
  FUNCTION:
    "function PARAMETERS BODY | DECLARATION | async function * PARAMETERS ASYNC_BODY",
  DECLARATION:
    "function NAME PARAMETERS BODY | async function NAME PARAMETERS ASYNC_BODY | " +
    "function * NAME PARAMETERS { YIELD END STATEMENTS }",
  ASYNC_BODY:
    "{ AWAIT } | { AWAIT END STATEMENTS } | { await using FRESH = VALUE END } | " +
    "{ for await ( FOR_TARGET of VALUE ) STATEMENT }",
  AWAIT: "await ATOM | await OPERAND | ATOM ? ARROW : await REGEX",
  YIELD:
    "yield | yield VALUE | yield * VALUE | yield REGEX | [ yield , yield ] | ATOM ? yield : yield",
  ARROW: "NAME => ATOM | NAME => ARROW_BODY | PARAMETERS => ARROW_BODY | " +
    "async NAME => AWAIT | async PARAMETERS => ASYNC_BODY | async PARAMETERS => VALUE",
  ARROW_BODY: "BODY | VALUE | await / FRESH / 2",
  METHOD:
    "KEY PARAMETERS BODY | get KEY ( ) BODY | set KEY ( ELEMENT ) BODY | " +
    "* KEY PARAMETERS { YIELD } | async KEY PARAMETERS ASYNC_BODY | async * KEY PARAMETERS BODY",
  CLASS:
    "class { } | class { MEMBERS } | class NAME extends OPERAND { MEMBERS } | " +
    "class { MEMBERS constructor PARAMETERS BODY MEMBERS } | " +
    "class extends OPERAND { MEMBERS constructor PARAMETERS { super ( ... arguments ) END STATEMENTS } }",
  MEMBERS: "; | MEMBER | MEMBER MEMBER | MEMBER MEMBERS",
  MEMBER:
    "MEMBER_KEY END | MEMBER_KEY = VALUE END | METHOD | static METHOD | " +
    "static MEMBER_KEY = VALUE END | static BODY | PRIVATE PARAMETERS BODY | " +
    "static async * PRIVATE PARAMETERS BODY | #p ; m ( FRESH = #p in this . #p ) { }",
  STATEMENTS: "STATEMENT | ITEM | ITEM ITEM | ITEM STATEMENTS",
  ITEM:
    "STATEMENT | STATEMENT | STATEMENT | let ELEMENT END | const TARGET = VALUE END | " +
    "using FRESH = VALUE END | DECLARATION | class NAME { MEMBERS }",
  STATEMENT:
    "; | VALUE END | VALUE END | REGEX . FRESH END | BODY | var NAME END | " +
    "var TARGET = VALUE , NAME END | if ( VALUE ) STATEMENT | " +
    "if ( VALUE ) STATEMENT else STATEMENT | while ( VALUE ) STATEMENT | " +
    "do STATEMENT while ( VALUE ) | for ( ; ; ) STATEMENT | " +
    "for ( let TARGET = VALUE ; VALUE ; VALUE ) STATEMENT | " +
    "for ( FOR_TARGET of VALUE ) STATEMENT | for ( FOR_TARGET in VALUE ) STATEMENT | " +
    "label : for ( ; ; ) break label END | while ( ATOM ) continue END | NAME : STATEMENT | " +
    "return END | return VALUE END | throw VALUE END | debugger END | with ( VALUE ) STATEMENT | " +
    "switch ( VALUE ) { case VALUE : STATEMENTS default : STATEMENTS } | " +
    "try BODY catch ( TARGET ) BODY | try BODY catch BODY finally BODY",
  FOR_TARGET:
    "NAME | var TARGET | let TARGET | const TARGET | using FRESH | [ NAME ] | NAME . FRESH",
  END: "; | ; | BREAK",
  VALUE:
    "ATOM | ATOM | OPERAND | OPERAND | UNARY INFIX UNARY | UNARY / UNARY / UNARY | " +
    "UNARY ? VALUE : VALUE | NAME ASSIGN VALUE | ARROW | [ NAME = VALUE ] = VALUE | ( { NAME = VALUE } = VALUE )",
  UNARY: "ATOM | OPERAND | OPERAND | PREFIX UNARY | NAME ++ | -- NAME",
  PREFIX: "! | ~ | + | - | typeof | void | new",
  INFIX:
    "+ | - | * | / | % | < | > | <= | >>> | << | === | != | & | && | || | ?? | ^ | ** | in | instanceof",
  ASSIGN: "= | += | /= | >>>= | ??= | **=",
  OPERAND:
    "ATOM | ATOM | REGEX | TEMPLATE | FUNCTION | CLASS | ( VALUE ) | ( VALUE , VALUE ) | " +
    "[ VALUE , , ... VALUE ] | { } | { KEY : VALUE , NAME , METHOD , ... VALUE } | " +
    "OPERAND . SOFT | OPERAND . if ( VALUE ) | OPERAND ?. [ VALUE ] | OPERAND ?. ( ) | OPERAND ?. class | " +
    "OPERAND ( VALUE , ... VALUE ) | OPERAND [ VALUE ] | OPERAND TEMPLATE | async ( VALUE ) | " +
    "new OPERAND ( ) | new . target | import ( VALUE )",
  ATOM:
    r`FRESH | NAME | NAME | this | null | 1 | 1. | .5 | 1e+3 | 0xE | 1n | 010 | "),}" | '\'"/*' | "//\\"`,
  REGEX: r`/[/)}]/ | /\/\*['"]/g | /=,{1}/ | /\[(?:)/u | /[\]/]` + "`/",
  TEMPLATE: "`)}'` | `\\`\\${$` | `a${ VALUE }b` | `${ VALUE }/*${ TEMPLATE }`",
};

const ALTERNATIVES = new Map(
  Object.entries(RULES).map(([name, rule]) => [
    name,
    rule.split(" | ").map((alternative) => alternative.split(" ")),
  ]),
);

const SPACES = [
  " ",
  " ",
  " ",
  "",
  "",
  "",
  "\t",
  "\u00a0",
  "\ufeff",
  "/* ) , } ' ` */",
  "/**/",
];
const BREAKS = [
  "\n",
  "\r\n",
  "\r",
  "\u2028",
  "\u2029",
  "/*\n*/",
  ' // ( { " `\n',
  " <!-- )\n",
  "\n--> }\n",
];

/** A program of one statement, which is valid about half of the time. */
export function program(random: Random): string {
  const breakOdds = random.pick([6, 30, 1000]);
  const deepest = 4 + random.below(6);
  let text = "", serial = 0;

  function emit(token: string) {
    let gap = random.pick(random.oneIn(breakOdds) ? BREAKS : SPACES);
    // Keep two tokens from growing into one, or into a comment.
    const last = text.at(-1) ?? "";
    const areWords = /[^()[\]{},;:~+\-*/%&|^<>=!?'"`]{2}/.test(last + token[0]);
    if (gap === "" && areWords || last === "/") gap = ` ${gap}`;
    text += gap + token;
  }

  function expand(symbol: string, depth: number) {
    const alternatives = ALTERNATIVES.get(symbol);
    if (symbol === "FRESH") emit(`v${serial++}`);
    else if (symbol === "PRIVATE") emit(`#v${serial++}`);
    else if (symbol === "BREAK") text += ` ${random.pick(BREAKS)}`;
    else if (alternatives === undefined) emit(symbol);
    else {
      const isLeaf = /^(NAME|SOFT|ATOM|REGEX|END|INFIX|PREFIX|ASSIGN)$/.test(
        symbol,
      );
      const chosen = depth < deepest || isLeaf
        ? random.pick(alternatives)
        : alternatives[0]!;
      for (const part of chosen) expand(part, depth + 1);
    }
  }

  expand("TOP", 0);
  return text;
}
