// What is measured: for each kind of work, its subjects. The first is the one
// that the others are divided by. Each imports only what it uses.

import { CLASSES } from "./classes.ts";
import { GROWTH } from "./growth.ts";
import { INSPECTING } from "./inspecting.ts";
import { READING } from "./reading.ts";
import type { Subjects } from "./rounds.ts";
import { TYPING } from "./typing.ts";

export const WORK: Record<string, Subjects> = {
  ...READING,
  ...CLASSES,
  ...GROWTH,
  ...INSPECTING,
  ...TYPING,
};
