// Running pages in headless Chromium.

import { run } from "../support/process.ts";
import { whileServing } from "../support/serve.ts";

const PAGE = `<!doctype html><pre></pre>
<script src="setup.js"></script><script type="module" src="main.js"></script>`;

// A browser's console has no hook for a readable form, so the page applies the
// one that the other hosts use. It shows nothing unless the policy holds.
const SETUP = `try {
  new Function("");
} catch {
  console.log = (value) => document.querySelector("pre").append(
    value[Symbol.for("nodejs.util.inspect.custom")]?.() ?? value, "\\n");
}`;

/** Serves a site, and returns its first page once that has loaded. `CHROMIUM` may name the browser. */
export function loadInChromium(respond: Deno.ServeHandler, folder: string) {
  return whileServing(
    respond,
    (host) =>
      run(Deno.env.get("CHROMIUM") ?? "chromium", [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        `--user-data-dir=${folder}/profile`,
        // Chromium does not start its sandbox as root.
        ...Deno.uid() === 0 ? ["--no-sandbox"] : [],
        "--dump-dom",
        `http://${host}/`,
      ]),
  );
}

/** What the bundle logs, in a page where generating code is forbidden. */
export async function logInChromium(bundle: string, folder: string) {
  const files: Record<string, string> = {
    "/setup.js": SETUP,
    "/main.js": bundle,
  };
  function respond({ url }: Request) {
    const script = files[new URL(url).pathname];
    return new Response(script ?? PAGE, {
      headers: {
        "content-type": script ? "text/javascript" : "text/html",
        "content-security-policy": "default-src 'none'; script-src 'self'",
      },
    });
  }
  const page = await loadInChromium(respond, folder);
  const [, text = page] = /<pre>([^]*)<\/pre>/.exec(page) ?? [];
  return text.replaceAll("&lt;", "<").replaceAll("&gt;", ">");
}
