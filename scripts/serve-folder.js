import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".webp": "image/webp",
};

/** @type {(path: string) => string} */
export const contentType = (path) =>
  path.endsWith(".wasm") ? "application/wasm" : `${TYPES[extname(path)] ?? "application/octet-stream"}; charset=utf-8`;

/**
 * For tests and screenshots: serves a folder on loopback, under `prefix` and nowhere else.
 * @param {string} folder
 * @param {string} [prefix]
 * @returns {Promise<{ address: string, close: () => void }>}
 */
export async function serveFolder(folder, prefix = "/") {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const body = path.startsWith(prefix)
      ? await readFile(join(folder, path.slice(prefix.length))).catch(() => undefined)
      : undefined;
    response
      .writeHead(body ? 200 : 404, {
        "content-type": contentType(path),
      })
      .end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { address: `http://127.0.0.1:${port}${prefix}`, close: () => server.close().closeAllConnections() };
}
