// How one field reads its cell of a row: one that is empty, or that came more than once.

import {
  CellRules,
  isBlank,
  isEmptyFile,
  RepeatedCells,
} from "../../checks/cells/cells.ts";
import {
  INVALID,
  type Outcome,
  type ParseContext,
  type Parsed,
} from "../../checks/context.ts";
import { takesList } from "../../checks/foreign/foreign.ts";
import { toBoolean } from "../../checks/kinds/boolean.ts";
import { ValueError } from "../../errors.ts";
import { isSet } from "../../objects.ts";
import { equals } from "../../values/equals.ts";
import { escaped } from "../../values/escapes.ts";
import { type FieldParser, MISSING } from "../field_parser.ts";
import { spellWithPrefix } from "./column_names.ts";

export class CellParser {
  readonly #parser: FieldParser;
  /** Whether the class's constructor has a default for the field. */
  readonly #isDefaultedLater: boolean;
  /** Made on first use, since a lazy check may not be defined before that. */
  #knownRules: CellRules | undefined;

  constructor(parser: FieldParser, isDefaultedLater = false) {
    this.#parser = parser;
    this.#isDefaultedLater = isDefaultedLater;
  }

  get #rules(): CellRules {
    this.#knownRules ??= new CellRules(this.#parser.field.check.cellTypes);
    return this.#knownRules;
  }

  /** Gives MISSING for an empty cell, if the constructor has a default for it. */
  parse(given: unknown, context: ParseContext): Parsed {
    const cell = Array.isArray(given) ? withoutEmptyFiles(given) : given;
    const parser = this.#parser, rules = this.#rules;
    if (isEmptyFile(cell)) {
      return this.#parseEmpty(rules.isList ? "" : undefined, context);
    }
    if (cell === undefined || cell === null || rules.isEmpty(cell)) {
      return this.#parseEmpty(cell, context);
    }
    if (cell instanceof RepeatedCells && (!rules.isList || cell.isSpeltTwice)) {
      return this.#parseRepeated(cell, context);
    }
    const first = context.issues.length;
    const result = parser.field.check.parseCell(cell, context, parser.target);
    // A framework gives the cells of a repeated name as an array.
    const one = result === INVALID && !rules.isList && isRepeatedText(cell)
      ? this.#oneOf(cell, context)
      : MISSING;
    if (one === MISSING) return parser.finish(cell, result, context, first);
    context.dropIssues(first);
    return this.parse(one, context);
  }

  /** The cells of a name that came more than once, for a field that is no list of `is`. */
  #parseRepeated(cells: RepeatedCells, context: ParseContext): Parsed {
    const first = context.issues.length, one = this.#oneOf(cells, context);
    // Another library's check may want a list. A field without a check does not.
    const mayBeList = this.#rules.hasOpaquePart && !cells.isSpeltTwice &&
      !this.#parser.acceptsAnything &&
      (one === MISSING ||
        !isBlank(one) && this.#try(one, context).value === INVALID);
    const asList = mayBeList ? this.#try([...cells], context) : undefined;
    const isList = asList && (Array.isArray(asList.value) ||
      isSet(asList.value) || takesList(this.#parser.field.check, cells[0]));
    if (isList) return this.#accept(cells, asList, context, first);
    if (one !== MISSING) return this.parse(one, context);
    context.addIssue(ValueError, "it is given twice, with different values");
    return this.#parser.finish(cells, INVALID, context, first);
  }

  /**
   * The one cell that some cells stand for, or MISSING. They must agree, unless they are
   * a ticked checkbox and the hidden input that stands in for it.
   */
  #oneOf(cells: readonly unknown[], context: ParseContext): unknown {
    if (cells.every((cell) => equals(cell, cells[0]))) return cells[0];
    const ticked = cells.find(toBoolean);
    const isCheckbox = cells.length === 2 && ticked !== undefined &&
      cells.some((cell) => cell === "" || toBoolean(cell) === false) &&
      this.#try(ticked, context).value === true;
    return isCheckbox ? ticked : MISSING;
  }

  /**
   * Parses `undefined`, SQL's `null`, or text that is empty or only spaces. Such a cell
   * is a value if the check takes it as one. Otherwise the field's fallback applies.
   */
  #parseEmpty(cell: unknown, context: ParseContext): Parsed {
    const parser = this.#parser,
      { hasDefault } = parser.field,
      rules = this.#rules;
    const hasFallback = this.#isDefaultedLater || hasDefault ||
      rules.acceptsUndefined || rules.acceptsNull;
    const keepsEmpty = context.options.empty === "keep",
      first = context.issues.length;
    const isTried = cell === null || !hasFallback || keepsEmpty ||
      rules.isOpaque && cell !== "";
    const tried = cell !== undefined && isTried
      ? this.#try(cell, context)
      : undefined;
    if (tried && this.#isValue(cell, tried.value, hasFallback, keepsEmpty)) {
      return this.#accept(cell, tried, context, first);
    }
    if (this.#isDefaultedLater) return MISSING;
    if (hasDefault) return parser.parse(undefined, context);
    const fallback = this.#parseAbsent(context);
    // An empty input of a form clears an optional field, rather than leaving it out.
    const isSettled = fallback !== INVALID &&
      !(fallback === undefined && keepsEmpty);
    if (isSettled || typeof cell !== "string") return fallback;
    // As a last resort, another library's check may convert the text, or accept `null`.
    if (tried && tried.value !== INVALID) {
      return this.#accept(cell, tried, context, first);
    }
    const asNull = rules.acceptsNull || rules.hasOpaquePart
      ? this.#try(null, context)
      : undefined;
    return asNull?.value === null
      ? this.#accept(cell, asNull, context, first)
      : fallback;
  }

  /** Whether the check's result for an empty cell comes before the fallback. */
  #isValue(
    cell: unknown,
    result: Parsed,
    hasFallback: boolean,
    keepsEmpty: boolean,
  ): boolean {
    const { acceptsNull, isOpaque } = this.#rules;
    if (cell === null) {
      return result === null || acceptsNull && result !== INVALID;
    }
    if (isOpaque && !keepsEmpty) return result === cell || result === "";
    return result !== INVALID || !hasFallback && !isOpaque;
  }

  /** The value of a field that has neither a cell nor a default. */
  #parseAbsent(context: ParseContext): Parsed {
    const parser = this.#parser,
      { acceptsUndefined, acceptsNull } = this.#rules;
    if (acceptsUndefined) return parser.parse(undefined, context);
    if (acceptsNull) return parser.applyCheck(null, context);
    const result = parser.parse(MISSING, context), { prefix } = context.options;
    if (result === INVALID && prefix) {
      const name = spellWithPrefix(parser.field.key, prefix);
      context.addHint(`expected a value for ${escaped(name)}`);
    }
    return result;
  }

  /** What the check alone makes of a cell, as a trial. */
  #try(cell: unknown, context: ParseContext): Outcome {
    const { field: { check }, target } = this.#parser,
      outer = context.beginTrial();
    const result = cell === null
      ? check.parse(cell, context, target)
      : check.parseCell(cell, context, target);
    return context.endTrial(outer, result);
  }

  /** Makes a trial the field's result, in place of the issues from `first` on. */
  #accept(
    cell: unknown,
    outcome: Outcome,
    context: ParseContext,
    first: number,
  ): Parsed {
    context.dropIssues(first);
    return this.#parser.finish(
      cell,
      context.applyOutcome(outcome),
      context,
      first,
    );
  }
}

/** Some cells, less the file inputs that were left empty. If all were, it is one of those. */
function withoutEmptyFiles(cells: unknown[]): unknown {
  if (!cells.some(isEmptyFile)) return cells;
  const others = cells.filter((cell) => !isEmptyFile(cell));
  return others.length > 0 ? others : cells[0];
}

function isRepeatedText(cell: unknown): cell is string[] {
  return Array.isArray(cell) && cell.length > 1 &&
    cell.every((item) => typeof item === "string");
}
