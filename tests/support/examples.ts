import { ROOT } from "./process.ts";

/** A function that runs the code under a heading of a page, and returns some of its names. */
export function examplesOf(page: string) {
  const url = new URL(`docs/${page}`, ROOT);
  return async (
    heading: string,
    names: string,
    edit = (code: string) => code,
  ) => {
    const text = await Deno.readTextFile(url);
    const [, code] = text.split(`\n## ${heading}`)[1]!.split(/```(?:ts)?/);
    const imported = edit(code!).replace(
      /(?<=from ")\.[^"]+/g,
      (path) => new URL(path, url).href,
    );
    const source = `${imported}\nexport { ${names} };`;
    return await import(
      `data:application/typescript,${encodeURIComponent(source)}`
    );
  };
}
