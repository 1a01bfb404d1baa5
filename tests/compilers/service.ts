import { fileURLToPath } from "node:url";
import ts from "typescript";
import { ROOT } from "../support/process.ts";

/** TypeScript's language service, on a file at the project's root that has this text. */
export function openInEditor(text: string) {
  const file = fileURLToPath(`${ROOT}in_editor.ts`);
  const readFile = (name: string) =>
    name === file ? text : ts.sys.readFile(name);
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({
      strict: true,
      noEmit: true,
      allowImportingTsExtensions: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      types: [],
    }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(readFile(name) ?? ""),
    getCurrentDirectory: () => fileURLToPath(ROOT),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    fileExists: (name) => name === file || ts.sys.fileExists(name),
    readFile,
  });
  /** Each error, after the text that it underlines. */
  const errors = () =>
    service.getSemanticDiagnostics(file).map(({ start, length, messageText }) =>
      `${text.slice(start, start! + length!)}: ${
        ts.flattenDiagnosticMessageText(messageText, "\n")
      }`
    );
  return { service, file, errors };
}
