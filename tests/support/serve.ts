/** Runs `work` while `handler` answers on a free port of the loopback address. */
export async function whileServing<T>(
  handler: Deno.ServeHandler,
  work: (host: string) => Promise<T>,
): Promise<T> {
  await using server = Deno.serve({
    hostname: "127.0.0.1",
    port: 0,
    onListen() {},
  }, handler);
  return await work(`127.0.0.1:${server.addr.port}`);
}
