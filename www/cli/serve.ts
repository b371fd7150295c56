import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const HOST = "127.0.0.1";
const USUAL_PORT = 8799;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** The site is a handful of files. Serving them from a table means that no request ever names a path on disk. */
function siteServer(folder: string): Server {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => extname(name) in TYPES);
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, "/")}`, readFileSync(join(folder, name))]));
  return createServer((request, response) => {
    const path = (request.url ?? "/").replace(/\?.*/s, "").replace(/\/$/, "/index.html");
    const body = files.get(path);
    response.writeHead(body ? 200 : 404, {
      "content-type": `${body ? TYPES[extname(path)] : "text/plain"}; charset=utf-8`,
    });
    response.end(body ?? "Not found\n");
  });
}

export async function serve(site: URL, port = process.env.PORT): Promise<void> {
  if (port !== undefined && !(/^\d{1,5}$/.test(port) && Number(port) <= 65535))
    throw new Error("--port must be from 0 to 65535");
  const server = siteServer(fileURLToPath(site));
  try {
    await once(server.listen(Number(port ?? USUAL_PORT), HOST), "listening");
  } catch (cause) {
    if (port !== undefined)
      throw new Error(`port ${port} is in use or not allowed; choose another with --port`, { cause });
    await once(server.listen(0, HOST), "listening");
  }
  console.log(`The workbench is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}
