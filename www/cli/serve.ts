import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { addCompiler, COMPILER_PATH, siteFiles } from "./site.js";

const HOST = "127.0.0.1";
const USUAL_PORT = 8799;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".json": "application/json",
  ".md": "text/plain",
};
const BINARY_TYPES: Record<string, string> = { ".wasm": "application/wasm", ".webp": "image/webp" };

/** The site is small. Serving them from a table means that no request ever names a path on disk. */
function siteServer(): Server {
  const files = siteFiles();
  let adding: Promise<unknown> | undefined;
  return createServer(async (request, response) => {
    const path = (request.url ?? "/").replace(/\?.*/s, "").replace(/\/$/, "/index.html");
    if (path.startsWith(COMPILER_PATH)) {
      adding ??= addCompiler(files).catch(() => false);
      // It may be installed before the next try.
      if (!(await adding)) adding = undefined;
    }
    const body = files.get(path);
    const type = body ? TYPES[extname(path)] : "text/plain";
    response.statusCode = body ? 200 : 404;
    response.setHeader(
      "content-type",
      type ? `${type}; charset=utf-8` : (BINARY_TYPES[extname(path)] ?? "application/octet-stream"),
    );
    response.end(body ?? "Not found\n");
  });
}

export async function serve(port = process.env.PORT): Promise<void> {
  if (port !== undefined && !(/^\d{1,5}$/.test(port) && Number(port) <= 65535))
    throw new Error("--port must be from 0 to 65535");
  const server = siteServer();
  try {
    await once(server.listen(Number(port ?? USUAL_PORT), HOST), "listening");
  } catch (cause) {
    if (port !== undefined)
      throw new Error(`port ${port} is in use or not allowed; choose another with --port`, { cause });
    await once(server.listen(0, HOST), "listening");
  }
  console.log(`The workbench is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}
