// What is measured: for each kind of work, its subjects. The first is the one
// that the others are divided by. Each imports only what it uses.

import { RECORDS } from "./records.ts";
import { GROWTH } from "./growth.ts";
import { INSPECTING } from "./inspecting.ts";
import { LARGE_CSV } from "./large_csv.ts";
import { PARSING } from "./parsing.ts";
import type { Subjects } from "./measure.ts";
import { SERIALIZING } from "./serializing.ts";
import { STARTUP } from "./startup.ts";
import { TYPE_CHECKING } from "./type_checking.ts";

export const BENCHMARKS: Record<string, Subjects> = {
  ...PARSING,
  ...RECORDS,
  ...SERIALIZING,
  ...GROWTH,
  ...LARGE_CSV,
  ...INSPECTING,
  ...STARTUP,
  ...TYPE_CHECKING,
};
