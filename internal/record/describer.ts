// What `signature` and `help` are told about a Structure class.

import type { Describer } from "../inspect/lookup.ts";
import { type Class, layoutOf } from "./layout.ts";

export const DESCRIBER: Describer = {
  parameters(subclass) {
    return layoutOf(subclass as Class).requireFields().binder.parameters;
  },

  fields(subclass) {
    const { binder, slots } = layoutOf(subclass as Class);
    return slots.map(({ isChecked, rule }, at) =>
      binder.parameters[at]!.text + (isChecked ? `: ${rule.wanted}` : "")
    );
  },
};
