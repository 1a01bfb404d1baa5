// Preloaded by `task test:no-eval`. It skips the tests and examples whose own text
// generates code, or reads generated code; every other one runs.

const GENERATES =
  /new Function\(|globalThis\.Function = |\bevaluate\(|\bwithAjv\(|getSource\(\w+\.createInit\(/;
const { test } = Deno;

function skippingTest(...args: unknown[]) {
  const fn = args.pop() as () => void;
  const name = args.find((arg) => typeof arg === "string")!;
  const options = args.find((arg) => typeof arg === "object");
  test({
    name,
    fn,
    ...options,
    ...GENERATES.test(String(fn)) && { ignore: true },
  });
}

Object.defineProperty(Deno, "test", { value: skippingTest });
