import { ROOT } from "./process.ts";

const urlOf = (page: string) => new URL(`docs/${page}`, ROOT);

export const textOf = (page: string) => Deno.readTextFile(urlOf(page));

/** The first block of code under a heading of a page. */
export async function codeOf(page: string, heading: string): Promise<string> {
  const text = await textOf(page);
  const [, section] = text.split(new RegExp(`\n##+ ${heading}`));
  return section!.split(/```(?:ts)?/)[1]!;
}

/** A function that runs the code under a heading of a page, and returns some of its names. */
export function examplesOf(page: string) {
  return async (
    heading: string,
    names: string,
    edit = (code: string) => code,
  ) => {
    const imported = edit(await codeOf(page, heading)).replace(
      /(?<=from ")\.[^"]+/g,
      (path) => new URL(path, urlOf(page)).href,
    );
    const source = `${imported}\nexport { ${names} };`;
    return await import(
      `data:application/typescript,${encodeURIComponent(source)}`
    );
  };
}
