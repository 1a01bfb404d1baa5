// Where a function is defined. Only the engine's debugger knows.

import { ValueError } from "../errors.ts";
import { type Callable, defineHidden } from "../objects.ts";

/** The parts of `node:inspector` and of its protocol that are used here. */
interface Session {
  connect(): void;
  disconnect(): void;
  on(event: string, listener: (event: { params: Script }) => void): void;
  post(
    method: string,
    params: object,
    done: (error: unknown, reply: Reply) => void,
  ): void;
}

interface Script {
  scriptId: string;
  url: string;
}

interface Reply {
  result: { objectId: string };
  internalProperties?: { name: string; value: { value: Script } }[];
}

interface Host {
  getBuiltinModule(name: string): { Session: new () => Session };
}

/** Tells apart calls that overlap, which know nothing of each other. */
let serial = 0;

/** The main module of `deno repl` and of `deno jupyter`, whose name varies by release. */
const REPL_MODULE = /\/\$deno\$(repl|jupyter|jupyter_repl)\.m?ts$/;

/** `action` completes "Cannot …". */
export async function locate(fn: Callable, action: string): Promise<string> {
  const session = connect(action);
  function post(method: string, params: object): Promise<Reply> {
    return new Promise((resolve, reject) =>
      session.post(
        method,
        params,
        (cause, reply) =>
          cause
            ? reject(
              new Error(
                `Cannot ${action}: this host's debugger lacks ${method}`,
                { cause },
              ),
            )
            : resolve(reply),
      )
    );
  }
  const urls = new Map<string | undefined, string>();
  session.on("Debugger.scriptParsed", ({ params }) => {
    urls.set(params.scriptId, params.url);
  });
  // The debugger can only be handed what the main realm's globals lead to. Under
  // Jest this code runs in another realm, but Session's class is shared.
  const key = `__getFile${serial++}`;
  defineHidden(session.constructor, key, fn);
  try {
    const { result } = await post("Runtime.evaluate", {
      expression: `process.getBuiltinModule("node:inspector").Session.${key}`,
    });
    const { internalProperties } = await post("Runtime.getProperties", {
      objectId: result.objectId,
      ownProperties: true,
    });
    await post("Debugger.enable", {});
    const location = internalProperties
      ?.find(({ name }) => name === "[[FunctionLocation]]");
    const url = urls.get(location?.value.value.scriptId);
    if (url) return url;
    throw new ValueError(
      `Cannot ${action}: no module defines it in a realm that the debugger sees`,
    );
  } finally {
    Reflect.deleteProperty(session.constructor, key);
    session.disconnect();
  }
}

function connect(action: string): Session {
  // In a REPL, the first message to the debugger makes Deno panic, which ends it.
  if (REPL_MODULE.test(Reflect.get(globalThis, "Deno")?.mainModule)) {
    throw new Error(
      `Cannot ${action}: the debugger does not work in Deno's REPL or Jupyter; run a file`,
    );
  }
  try {
    // Not an import, which a bundler for browsers would try to follow.
    const host: Host = Reflect.get(globalThis, "process");
    const { Session } = host.getBuiltinModule("node:inspector");
    const session = new Session();
    session.connect();
    return session;
  } catch (cause) {
    throw new Error(
      `Cannot ${action}: it needs node:inspector, from Node 20.16+ or 22.3+, or Deno 2.1+ with --allow-sys`,
      { cause },
    );
  }
}
