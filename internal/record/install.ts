// From a class to its RecordMethods. Every `new` looks them up, so they are kept on
// the prototype, where an optimising compiler treats them as constants.

import { acquireContext, INVALID, releaseContext } from "../checks/context.ts";
import { RecordCheck } from "../checks/kinds/record.ts";
import { standardOf } from "../checks/standard.ts";
import type { Described } from "../checks/types.ts";
import { Lazy } from "../lazy.ts";
import { defineHidden, entryOf } from "../objects.ts";
import {
  type FromOptions,
  fromOptionsOf,
  IGNORE_UNKNOWN,
  NO_OPTIONS,
  type RowOptions,
  rowOptionsOf,
} from "../options.ts";
import { VIEW } from "../values/record_view.ts";
import type { Class, ClassInfo } from "./class_info.ts";
import {
  type Accessors,
  generateAccessors,
  generateAddEmptyFields,
  generateInit,
  generateStore,
} from "./codegen/init.ts";
import {
  generateFlatFrom,
  generateParse,
  generateParseCells,
  generateParseNamedRow,
  generateReplace,
} from "./codegen/parse.ts";
import {
  generateEncode,
  generateQuickEquals,
  generateValuesOf,
} from "./codegen/read.ts";
import { rebuilderOf } from "./constructors/rebuild.ts";
import {
  superAndInitOf,
  throwMisplacedInit,
} from "./constructors/super_and_init.ts";
import { classInfoOf } from "./declare.ts";
import { addedSecrets, encodeAsParent } from "./encoding.ts";
import { interpret } from "./interpreter.ts";
import {
  type CoreFunctions,
  type CoreMethods,
  inheritedMethods,
  type RecordMethods,
} from "./methods.ts";
import { rowParserOf } from "./rows/rows.ts";
import { throwIssues } from "./rules.ts";

export function methodsOfClass(Class: Class): RecordMethods {
  const methods = inheritedMethods(Class.prototype);
  return methods?.prototype === Class.prototype ? methods : install(Class);
}

/** Generated code where it is possible, and otherwise the interpreter. */
function coreMethodsOf(
  info: ClassInfo,
  interpreter: CoreFunctions,
  accessors: Accessors,
): CoreMethods {
  const initializers = new Lazy(() =>
    generateInit(info, accessors) ?? interpreter
  );
  const { parse, replace } = interpreter;
  return {
    init: new Lazy(() => initializers.value.init),
    initFromObject: new Lazy(() => initializers.value.initFromObject),
    store: new Lazy(() => generateStore(info, accessors) ?? interpreter.store),
    addEmptyFields: new Lazy(() =>
      generateAddEmptyFields(info) ?? interpreter.addEmptyFields
    ),
    parse: new Lazy(() => generateParse(info, accessors, parse) ?? parse),
    parseCells: new Lazy(() =>
      generateParseCells(info, accessors) ?? interpreter.parseCells
    ),
    replace: new Lazy(() =>
      generateReplace(info, accessors, replace) ?? replace
    ),
    encode: new Lazy(() => generateEncode(info) ?? interpreter.encode),
    valuesOf: new Lazy(() => generateValuesOf(info) ?? interpreter.valuesOf),
    quickEquals: new Lazy(() =>
      generateQuickEquals(info) ?? interpreter.quickEquals
    ),
  };
}

/** Makes a class's methods, or makes them again. */
export function install(Class: Class): RecordMethods {
  const info = classInfoOf(Class).requireFields();
  const { owner, names, fields } = info;
  const rebuilder = info.isDirect ? undefined : rebuilderOf(info);
  const accessors = new Lazy(() => generateAccessors(info));
  const interpreter = interpret(info, rebuilder);
  const core = coreMethodsOf(info, interpreter, accessors);
  const flatFromWith = (options: FromOptions): RecordMethods["flatFrom"] =>
    new Lazy(() =>
      generateFlatFrom(
        info,
        accessors,
        options.unknown ?? info.unknownKeys,
        (data) => parseObject(methods, data, options),
      )
    );
  const { construct, fill } = rebuilder
    ? superAndInitOf(info, core)
    : { construct: core.init, fill: throwMisplacedInit };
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
    parseRow: new Lazy(() =>
      rowParserOf(
        info,
        core,
        (rows) => generateParseNamedRow(info, accessors, rows),
      )
    ),
    flatFrom: flatFromWith(NO_OPTIONS),
    flatFromIgnoring: flatFromWith(IGNORE_UNKNOWN),
    applyChanges: interpreter.applyChanges,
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
  const parseOptions = fromOptionsOf(options);
  const flatFrom = parseOptions === NO_OPTIONS
    ? methods.flatFrom.value
    : parseOptions === IGNORE_UNKNOWN && methods.flatFromIgnoring.value;
  return flatFrom ? flatFrom(data) : parseObject(methods, data, parseOptions);
}

function parseObject(
  methods: RecordMethods,
  data: unknown,
  options: FromOptions,
): object {
  const context = acquireContext(options);
  const record = methods.parse.value(data, context);
  if (record === INVALID) throwIssues(methods.info, context, data);
  releaseContext(context);
  return record;
}

/** `Class.fromRow`. */
export function fromRow(
  Class: Class,
  row: unknown,
  options?: RowOptions | number,
): object {
  if (!Class?.prototype) throwDetached();
  const methods = inheritedMethods(Class.prototype);
  if (methods?.prototype !== Class.prototype) {
    return fromRow(install(Class).info.owner, row, options);
  }
  const context = acquireContext(rowOptionsOf(options));
  const record = methods.parseRow.value(row, context);
  if (record === INVALID) throwIssues(methods.info, context, row);
  releaseContext(context);
  return record;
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
  return entryOf(standards, Class, () =>
    standardOf(
      new RecordCheck({
        Class,
        findParser: () => methodsOfClass(Class),
        addsSecret: (record) =>
          addedSecrets(record, classInfoOf(Class)).length > 0,
        encodeSubclass: (record, context) =>
          encodeAsParent(record, classInfoOf(Class), context),
      }),
    ));
}
