// From a record to what `JSON.stringify` is given for it.

import {
  type EncodeContext,
  type FieldInfo,
  holdsSecret,
} from "../checks/check.ts";
import { holdsRecord } from "../checks/kinds/record.ts";
import { ValueError } from "../errors.ts";
import { asKeyed, isObject, type Keyed } from "../objects.ts";
import { MASK } from "../values/forms.ts";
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
    toJson: (record) => callToJson(record, "", masksSecrets),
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
  return (value) => {
    if (value === undefined && losesUndefined) {
      context.fail("undefined would come back as its default");
    }
    return check.encode(value, context);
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
  return (record) =>
    Object.fromEntries(fields.map(({ field: { name, key }, encode }) => {
      const value = asKeyed(record)[name];
      return [key, encode ? encode(value) : value];
    }));
}

/** Structure's `toJSON`. */
export function recordToJson(this: object): object {
  return methodsOf(this)?.encode.value(this) ?? {};
}

const maskingEncoders = new WeakMap<ClassInfo, (record: object) => Keyed>();

/**
 * What a value's `toJSON` gives. To mask a class that has secrets, its fields are
 * used instead, since its own `toJSON` could write a secret under any key.
 */
export function callToJson(
  value: object,
  key: string,
  masksSecrets: boolean,
): unknown {
  const { toJSON } = asKeyed(value);
  const info = masksSecrets ? methodsOf(value)?.info : undefined;
  if (info && (toJSON === recordToJson || holdsSecret(info))) {
    const encode = maskingEncoders.get(info) ?? recordEncoderOf(info, true);
    maskingEncoders.set(info, encode);
    return encode(value);
  }
  return typeof toJSON === "function" ? toJSON.call(value, key) : value;
}

/** For each subclass, the fields in which it has secrets. */
const fieldsWithSecrets = new WeakMap<ClassInfo, FieldInfo[]>();

/** A record that stands where its parent was declared, without the secrets that it adds. */
export function encodeAsParent(
  record: object,
  parent: ClassInfo,
  context: EncodeContext,
): unknown {
  const info = methodsOf(record)?.info;
  if (info === undefined) return record;
  const fields = fieldsWithSecrets.get(info) ??
    info.fields.filter(({ isSecret, check }) => isSecret || holdsSecret(check));
  fieldsWithSecrets.set(info, fields);
  if (fields.length === 0) return record;
  const own = callToJson(record, "", context.masksSecrets);
  if (!isObject(own) || Array.isArray(own)) return own;
  const json: Keyed = { ...own };
  for (const { name, key, check, isSecret } of fields) {
    const declared = parent.fieldNamed(name)?.check;
    const value = asKeyed(record)[name];
    if (declared === undefined) {
      delete json[key];
      delete json[name];
    } else if (
      declared !== check && !isSecret && key in json &&
      declared.matchesType(value)
    ) {
      // The subclass has narrowed the field, perhaps to a class with more secrets.
      json[key] = declared.encode(value, context);
    }
  }
  return json;
}
