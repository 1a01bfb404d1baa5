// From a record to what `JSON.stringify` is given for it.

import type { EncodeContext } from "../checks/check.ts";
import type { FieldInfo } from "../checks/field_info.ts";
import { holdsRecord } from "../checks/kinds/record.ts";
import {
  enterEncoding,
  leaveEncoding,
  memoOfEncoding,
} from "../checks/memo.ts";
import { maskedIfUnpacked } from "../checks/secrets/in_values.ts";
import { holdsSecret } from "../checks/secrets/in_checks.ts";
import { ValueError } from "../errors.ts";
import { asKeyed, entryOf, isObject, type Keyed, setOwn } from "../objects.ts";
import { MASK } from "../values/forms.ts";
import { callToJson, repeatOf } from "../values/json.ts";
import type { ClassInfo } from "./class_info.ts";
import { methodsOf } from "./methods.ts";

export type FieldEncoder = (value: unknown) => unknown;

/** `undefined` where `JSON.stringify` alone writes the field correctly. */
export function encoderOf(
  info: ClassInfo,
  field: FieldInfo,
  masksSecrets = false,
): FieldEncoder | undefined {
  const { name, check, factory, isSecret } = field;
  if (masksSecrets && isSecret) {
    return (value) => value === undefined ? value : MASK;
  }
  if (!check.needsEncoding && !holdsRecord(check)) return undefined;
  const losesUndefined = check.isOptional &&
    (factory || field.default !== undefined);
  const context: EncodeContext = {
    masksSecrets,
    isSecret,
    toJson: (record) => (masksSecrets ? toMaskedJson : callToJson)(record, ""),
    fail(reason, thrown) {
      // What the user's code threw may quote the value.
      const options = thrown === undefined || isSecret || holdsSecret(check)
        ? {}
        : { cause: thrown };
      throw new ValueError(
        `Cannot write ${info.name}.${name}: ${reason}`,
        options,
      );
    },
  };
  // Some checks, such as a union, encode a nested record before they return.
  const unfinished: unknown[] = [];
  return (value) => {
    if (value === undefined && losesUndefined) {
      context.fail("undefined would come back as its default");
    }
    if (repeatOf(value, unfinished) >= 0) context.fail("it is cyclic");
    unfinished.push(value);
    try {
      return check.encode(value, context);
    } finally {
      unfinished.pop();
    }
  };
}

/** Makes the function that encodes all of a record's fields. */
export function recordEncoderOf(
  info: ClassInfo,
  masksSecrets = false,
): (record: object) => Keyed {
  const fields = info.fields.map((field) => ({
    field,
    encode: encoderOf(info, field, masksSecrets),
  }));
  // Nested records recurse through here, and a callback would take more stack.
  return (record) => {
    const json: Keyed = {};
    for (let at = 0; at < fields.length; at++) {
      const { field, encode } = fields[at]!,
        value = asKeyed(record)[field.name];
      setOwn(json, field.key, encode ? encode(value) : value);
    }
    return json;
  };
}

/** Structure's `toJSON`. */
export function recordToJson(this: object): object {
  return methodsOf(this)?.encode.value(this) ?? {};
}

const maskingEncoders = new WeakMap<ClassInfo, (record: object) => Keyed>();

/**
 * `callToJson`, with secrets masked. For a record that has secrets its fields are used
 * instead, since its own `toJSON` could write a secret under any key.
 */
export function toMaskedJson(value: unknown, key: string): unknown {
  const info = methodsOf(value)?.info, record = Object(value);
  if (info && (record.toJSON === recordToJson || holdsSecret(info))) {
    return entryOf(maskingEncoders, info, () => recordEncoderOf(info, true))(
      record,
    );
  }
  const json = callToJson(value, key);
  if (json === value) return json;
  const safe = maskedIfUnpacked(value, json);
  // A user's `toJSON` may return a record.
  return methodsOf(safe) ? toMaskedJson(safe, "") : safe;
}

/** The fields in which a record has secrets that a parent class does not declare. */
export function addedSecrets(record: object, parent: ClassInfo): FieldInfo[] {
  const parsers = methodsOf(record)?.info.parsers ?? [];
  return parsers.filter(({ field, isSecret, holdsSecret }) => {
    const declared = parent.fieldNamed(field.name)?.check;
    if (declared === undefined) return isSecret || holdsSecret;
    // The subclass has narrowed the field, perhaps to a class with more secrets.
    return declared !== field.check && !isSecret && holdsSecret;
  }).map(({ field }) => field);
}

/** A record that stands where its parent was declared, without the secrets that it adds. */
export function encodeAsParent(
  record: object,
  parent: ClassInfo,
  context: EncodeContext,
): unknown {
  const fields = addedSecrets(record, parent);
  if (fields.length === 0) return record;
  enterEncoding();
  try {
    // A narrowed field is encoded twice, which would double the work at each level.
    const known = memoOfEncoding().table(parent, `${context.masksSecrets}`);
    if (!known.has(record)) {
      known.set(
        record,
        withoutFields(context.toJson(record), record, fields, parent, context),
      );
    }
    return known.get(record);
  } finally {
    leaveEncoding();
  }
}

function withoutFields(
  own: unknown,
  record: object,
  fields: readonly FieldInfo[],
  parent: ClassInfo,
  context: EncodeContext,
): unknown {
  if (!isObject(own) || Array.isArray(own)) return own;
  const json: Keyed = { ...own };
  for (const { name, key } of fields) {
    const declared = parent.fieldNamed(name)?.check;
    const value = asKeyed(record)[name];
    if (declared === undefined) {
      delete json[key];
      delete json[name];
    } else if (key in json && declared.matchesType(value)) {
      json[key] = declared.encode(value, context);
    }
  }
  return json;
}
