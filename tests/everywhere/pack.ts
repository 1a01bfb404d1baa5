// `deno task pack [folder]`: the tarball for npm. It is that of `deno pack`, which has
// no option for `"sideEffects": false`. With that, a bundler skips unused files.

import { resolve } from "node:path";
import { inTempDir, run } from "../support/process.ts";

/** Writes the tarball into a folder, and returns its path. */
export function pack(folder: string): Promise<string> {
  return inTempDir(async (cwd) => {
    await run(Deno.execPath(), [
      "pack",
      "--allow-dirty",
      "-o",
      `${cwd}/raw.tgz`,
    ]);
    await run("tar", ["-xzf", "raw.tgz"], { cwd });
    const npm = (...args: string[]) =>
      run("npm", args, { cwd: `${cwd}/package` });
    await npm("pkg", "set", "--json", "sideEffects=false");
    const name = await npm(
      "pack",
      "--silent",
      "--pack-destination",
      resolve(folder),
    );
    return resolve(folder, name.trim());
  });
}

if (import.meta.main) console.log(await pack(Deno.args[0] ?? "."));
