// Real code to test on: pinned npm packages, installed outside the checkout.

import { run } from "../support/process.ts";

const PACKAGES = [
  "@babel/standalone@7.26.4",
  "core-js-bundle@3.39.0",
  "d3@7.9.0",
  "echarts@5.5.1",
  "effect@4.2.1",
  "jquery@3.7.1",
  "lodash@4.17.21",
  "pdfjs-dist@4.8.69",
  "prettier@3.4.2",
  "rxjs@7.8.1",
  "three@0.170.0",
  "typescript@5.7.2",
  "vue@3.5.13",
];

/** The text of each JavaScript file in the packages, without their dependencies. */
export async function* corpus(): AsyncGenerator<string> {
  const folder = await Deno.makeTempDir();
  try {
    for (const name of PACKAGES) {
      const tarball = await run("npm", ["pack", "--silent", name], {
        cwd: folder,
      });
      await run("tar", ["-xzf", tarball.trim()], { cwd: folder });
      yield* scriptsIn(`${folder}/package`);
      await Deno.remove(`${folder}/package`, { recursive: true });
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

async function* scriptsIn(folder: string): AsyncGenerator<string> {
  for await (const { name, isDirectory } of Deno.readDir(folder)) {
    const path = `${folder}/${name}`;
    if (isDirectory) yield* scriptsIn(path);
    else if (/\.[cm]?js$/.test(name)) yield await Deno.readTextFile(path);
  }
}
