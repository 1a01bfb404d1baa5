export const ROOT = new URL("../../", import.meta.url);

interface Options {
  cwd?: string | URL;
  env?: Record<string, string>;
  stdin?: string;
}

/** Runs a program and returns what it prints. If it fails, so does this. */
export async function run(
  program: string,
  args: string[],
  { stdin = "", env, cwd = ROOT }: Options = {},
): Promise<string> {
  const child = new Deno.Command(program, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // A program may end without reading its input; its exit code says the rest.
  const fed = new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ success, stdout, stderr }] = await Promise.all([
    child.output(),
    fed,
  ]);
  const [out, err] = [stdout, stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  );
  if (!success) {
    throw new Error(`${program} ${args.join(" ")} failed:\n${out}${err}`);
  }
  return out!;
}

/** Runs `work` in a new folder outside the checkout, then removes the folder. */
export async function inTempDir<T>(
  work: (folder: string) => Promise<T>,
): Promise<T> {
  const folder = await Deno.makeTempDir();
  try {
    return await work(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Runs a script in a new Deno, with all of the module as `m`. */
export function runScript(
  script: string,
  ...v8Flags: string[]
): Promise<string> {
  const flags = v8Flags.length > 0 ? [`--v8-flags=${v8Flags}`] : [];
  return run(Deno.execPath(), [
    "eval",
    ...flags,
    `import * as m from "./mod.ts";\n${script}`,
  ]);
}
