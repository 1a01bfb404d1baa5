// From a class to its RecordMethods. Every `new` looks them up, so they are kept on
// the prototype, where an optimising compiler treats them as constants.

import { INVALID, ParseContext } from "../checks/context.ts";
import { RecordCheck } from "../checks/kinds/record.ts";
import { standardOf } from "../checks/standard.ts";
import type { Described } from "../checks/types.ts";
import { defineHidden } from "../objects.ts";
import { VIEW } from "../values/record_view.ts";
import type { Class } from "./class_info.ts";
import { generate } from "./codegen.ts";
import { rebuilderOf } from "./constructors/rebuild.ts";
import {
  superAndInitOf,
  throwMisplacedInit,
} from "./constructors/super_and_init.ts";
import { classInfoOf } from "./declare.ts";
import { encodeAsParent } from "./encoding.ts";
import { interpret } from "./interpreter.ts";
import { inheritedMethods, type RecordMethods } from "./methods.ts";
import {
  type FromOptions,
  fromOptionsOf,
  type RowOptions,
  rowOptionsOf,
} from "../options.ts";
import { RowParser } from "./rows.ts";
import { throwIssues } from "./rules.ts";

export function methodsOfClass(Class: Class): RecordMethods {
  const methods = inheritedMethods(Class.prototype);
  return methods?.prototype === Class.prototype ? methods : install(Class);
}

/** Makes a class's methods, or makes them again. */
export function install(Class: Class): RecordMethods {
  const info = classInfoOf(Class).requireFields();
  const { owner, names, fields } = info;
  const rebuilder = info.isDirect ? undefined : rebuilderOf(info);
  const interpreter = interpret(info, rebuilder);
  const core = { ...interpreter, ...generate(info, interpreter) };
  const { construct, fill } = rebuilder
    ? superAndInitOf(info, core)
    : { construct: core.init, fill: throwMisplacedInit };
  let rows: RowParser | undefined;
  // One literal gives all classes' methods one shape. A reactive store does not
  // wrap a frozen object.
  const methods: RecordMethods = Object.freeze({
    key: VIEW,
    owner,
    prototype: owner.prototype,
    info,
    names,
    fields: fields.map((field, at) =>
      rebuilder?.defaulted.has(at) ? { ...field, hasDefault: true } : field
    ),
    showsNames: info.isTuple || info.isByName,
    isFrozen: info.isFrozen,
    secrets: fields.filter(({ isSecret }) => isSecret).map(({ name }) => name),
    construct,
    fill,
    init: core.init,
    initFromObject: core.initFromObject,
    store: core.store,
    addEmptyFields: core.addEmptyFields,
    parseCells: core.parseCells,
    parse: core.parse,
    parseRow(row: unknown, context: ParseContext) {
      rows ??= new RowParser(info, core.parseCells);
      return rows.parse(row, context);
    },
    replace: core.replace,
    encode: core.encode,
    valuesOf: core.valuesOf,
    quickEquals: core.quickEquals,
  });
  defineHidden(owner.prototype, VIEW, methods);
  return methods;
}

/**
 * `Class.from`. V8 inlines it only while it shares no call site with `fromRow` or
 * with a class's first use, so the two functions repeat a few lines.
 */
export function fromObject(
  Class: Class,
  data: unknown,
  options?: FromOptions | number,
): object {
  if (!Class?.prototype) throwDetached();
  const methods = inheritedMethods(Class.prototype);
  if (methods?.prototype !== Class.prototype) {
    return fromObject(install(Class).info.owner, data, options);
  }
  const context = new ParseContext(fromOptionsOf(options));
  const record = methods.parse(data, context);
  return record === INVALID ? throwIssues(methods.info, context, data) : record;
}

/** `Class.fromRow`. */
export function fromRow(
  Class: Class,
  row: unknown,
  options?: RowOptions | number,
): object {
  if (!Class?.prototype) throwDetached();
  const methods = methodsOfClass(Class);
  const context = new ParseContext(rowOptionsOf(options));
  const record = methods.parseRow(row, context);
  return record === INVALID ? throwIssues(methods.info, context, row) : record;
}

/** The class is the `this` of `from` and `fromRow`, which `map` does not pass. */
function throwDetached(): never {
  throw new TypeError(
    "Cannot read a record: from and fromRow need their class; write (row) => Class.fromRow(row)",
  );
}

type ClassStandard = Described<unknown, object>["~standard"];

const standards = new WeakMap<Class, ClassStandard>();

/** A class's `~standard`. */
export function standardOfClass(Class: Class): ClassStandard {
  const standard = standards.get(Class) ??
    standardOf(
      new RecordCheck({
        Class,
        findParser: () => methodsOfClass(Class),
        encodeSubclass: (record, context) =>
          encodeAsParent(record, classInfoOf(Class), context),
      }),
    );
  standards.set(Class, standard);
  return standard;
}
