// npm run dev: the workbench, which reloads when its source changes.
import { spawn } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { build } from "./build/index.js";
import { contentType } from "./serve-folder.js";
import { announce, root } from "./shell.js";

await build({ siteOnly: true });
// These need Vite, which may only just have been installed.
const { createServer } = await import("vite");
const { workbenchConfig } = await import("./build/site.js");
const { builtName } = await import("./build/workers.js");

/** What Vite does not serve from source: the engine, the firmware workers and the manual. */
const BUILT_FROM = ["crate", "docs", "www/firmware", "www/site"].map((folder) => join(root, folder));

/** @type {import("vite").Connect.NextHandleFunction} */
function serveBuilt({ url = "" }, response, next) {
  const { pathname } = new URL(url, "http://localhost");
  const firmware = pathname.match(/\/site\/firmware\/(.+)/)?.[1];
  const name = firmware ? `/firmware/${builtName(firmware)}` : pathname.replace(/\/$/, "/index.html");
  const path = join(root, "dist", "site", name);
  if (!(firmware || name.startsWith("/manual/")) || !existsSync(path) || !statSync(path).isFile()) return next();
  response.setHeader("content-type", contentType(path));
  response.end(readFileSync(path));
}

/** @type {import("vite").Plugin} */
const built = {
  name: "built",
  configureServer(server) {
    let building = Promise.resolve();
    let isWaiting = false;
    // In a process of its own, since a build that fails ends its process.
    const rebuild = async () => {
      isWaiting = false;
      const child = spawn(process.execPath, [join(root, "scripts", "build.js"), "--site"], { stdio: "inherit" });
      if ((await new Promise((resolve) => child.on("exit", resolve))) === 0) server.ws.send({ type: "full-reload" });
    };
    server.middlewares.use(serveBuilt);
    server.watcher.add(BUILT_FROM).on("change", (path) => {
      if (isWaiting || !BUILT_FROM.some((folder) => path.startsWith(folder))) return;
      isWaiting = true;
      building = building.then(rebuild);
    });
  },
};

const config = workbenchConfig("full");
const server = await createServer({
  ...config,
  configFile: false,
  // An unknown path is then not found, so no service worker is installed.
  appType: "mpa",
  plugins: [...config.plugins, built],
  server: { host: "127.0.0.1", port: Number(process.env.PORT ?? 8798), fs: { allow: [root] } },
});
await server.listen();
announce(`The workbench is at ${server.resolvedUrls?.local[0]} and reloads when you save (Ctrl+C stops it)`);
