// What the generated functions of a class have in common. Each is one of the
// interpreter's loops, unrolled for that class, which the JavaScript engine then
// optimises for that one shape.
//
// Only field names enter the text, and ClassInfo has checked that each is an
// identifier. All other names in the code start with `$`.

import { Emitter, type Lines } from "../../checks/emitter.ts";
import { LiteralCheck } from "../../checks/kinds/literal.ts";
import {
  copyWith,
  hasOwnProperty,
  type Keyed,
  type KnownProperty,
} from "../../objects.ts";
import type { ClassInfo } from "../class_info.ts";
import { type FieldParser, MISSING } from "../field_parser.ts";
import { runRules, throwIfIssues } from "../rules.ts";
import { PARSED } from "../storage.ts";
import { emitParse, variableOf } from "./field.ts";

/** Past this many fields, a `switch` over the keys is slower than the interpreter. */
export const MAX_CASES = 64;

/** Valid arguments need no context, so it is made when the first one is parsed. */
const LATE_CONTEXT = "$context ??= new $ParseContext()";

/** How `pick` reads an object. */
export interface Picking {
  /** An expression for the result, given one for the data, if anything is unusual. */
  readonly fallback: (data: string) => string;
  /** Each field's key, if they are not the names. A field without one is not read. */
  readonly keys?: readonly (string | undefined)[];
  /** An expression for whether another `$key` is to be skipped. */
  readonly skips?: string;
  /** Whether `$tag` may hold a property that has been read already. */
  readonly hasTag?: boolean;
}

/** The object for the interpreter: a copy if any value is read, so that no getter runs again. */
function withValuesRead(
  data: Keyed,
  keys: readonly (string | undefined)[],
  values: readonly unknown[],
  tag?: KnownProperty,
): Keyed {
  const known = tag ? [tag] : [];
  keys.forEach((key, at) => {
    const value = values[at];
    if (key !== undefined && value !== MISSING) known.push({ key, value });
  });
  return known.length > 0 ? copyWith(data, known) : data;
}

export class ClassEmitter extends Emitter {
  readonly info: ClassInfo;
  /** The variables of all fields, as a list. */
  readonly variables: string;

  constructor(info: ClassInfo) {
    super();
    this.info = info;
    this.variables = info.fields.map(variableOf).join(", ");
  }

  /** Like `run`, with the names that the methods here use. */
  compile<Result>(
    emitBody: () => Lines,
    named: Keyed = {},
  ): Result | undefined {
    return this.run(emitBody, { MISSING, PARSED, info: this.info, ...named });
  }

  /** One pass over the keys of `$data`, into a variable for each field. */
  pick(picking: Picking): Lines {
    const { fields, names } = this.info,
      { fallback, keys = names, skips, hasTag } = picking;
    if (fields.length > MAX_CASES) return [`return ${fallback("$data")};`];
    const cases = fields.map((field, at) => {
      const { name, check } = field, key = keys[at];
      if (key === undefined) return false;
      const [label, property] = key === name
        ? [`"${name}"`, `$data.${name}`]
        : [this.constant(key), "$data[$key]"];
      const value = hasTag && check instanceof LiteralCheck
        ? `$tag?.key === $key ? $tag.value : ${property}`
        : property;
      return `case ${label}: ${variableOf(field)} = ${value}; continue;`;
    });
    const variables = fields.map((field) => `${variableOf(field)} = $MISSING`);
    const hasOwn = this.constant(hasOwnProperty);
    return [
      `if ($data?.constructor !== $Object) return ${fallback("$data")};`,
      `let ${[...variables, "$key"].join(", ")};`,
      "for ($key in $data) {",
      [
        `if (${hasOwn}.call($data, $key)) switch ($key) {`,
        [...cases, skips !== undefined && `default: if (${skips}) continue;`],
        "}",
        this.giveUp(picking),
      ],
      "}",
    ];
  }

  /** A statement that returns the fallback, with the values that `pick` has read so far. */
  giveUp({ fallback, keys = this.info.names, hasTag }: Picking): string {
    const args = ["$data", this.constant(keys), `[${this.variables}]`];
    if (hasTag) args.push("$tag");
    return `return ${fallback(`${this.constant(withValuesRead)}(${args})`)};`;
  }

  parseArgument(parser: FieldParser): Lines {
    return emitParse(this, parser, parser.field.name, LATE_CONTEXT);
  }

  /** An expression that runs the rules, and gives whether they hold. */
  runRules(context: string, usesAliases = false): string {
    const { fields } = this.info, run = this.constant(runRules);
    const entries = fields.map((field) =>
      `${field.name}: ${variableOf(field)}`
    );
    const keys = fields.map(({ key, name }) => usesAliases ? key : name);
    return `${run}($info, { ${entries} }, ${context}, ${this.constant(keys)})`;
  }

  /** After `parseArgument`, runs the rules, and throws if there are issues. */
  finish(holder = "undefined"): Lines {
    const throwIf = this.constant(throwIfIssues);
    return [
      this.info.rules.length > 0 &&
      `if (!$context?.issues.length) ${this.runRules(LATE_CONTEXT)};`,
      `if ($context) ${throwIf}($info, $context, ${holder});`,
    ];
  }
}
