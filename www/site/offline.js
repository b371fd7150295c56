// The site's service worker. It keeps a copy of every file, and answers from that when the network does not.

/** The build fills this in. */
const SITE = { version: "", files: [""] };

/** @type {any} The DOM's types and a worker's cannot be checked together. */
const worker = self;
/** Several copies of the site can share an origin. */
const PREFIX = `segscope-site ${worker.registration.scope} `;
const CACHE = PREFIX + SITE.version;
/** On a network that is up but says nothing, the copy is used after this long. */
const PATIENCE_MS = 3000;
const KEPT = new Set(SITE.files.map((name) => new URL(name, worker.location.href).href));

/** The names in these folders change with their contents. */
const isHashed = (/** @type {string} */ name) => /^(assets|firmware)\//.test(name);

/** The other files must not come from the browser's stale cache. */
async function keepAll() {
  const requests = SITE.files.map((name) => new Request(name, { cache: isHashed(name) ? "default" : "no-cache" }));
  await (await caches.open(CACHE)).addAll(requests);
}

/** A new version takes over only once the pages of the old one are closed, since they may still need its files. */
async function takeOver() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @type {(request: Request, url: string) => Promise<Response>} */
async function answer(request, url) {
  const kept = await caches.match(url, { cacheName: CACHE, ignoreVary: true });
  if (!kept) return fetch(request);
  // A host that redirects index.html to its folder leaves a copy that a browser will not navigate to.
  const copy = kept.redirected ? new Response(kept.body, kept) : kept;
  if (isHashed(url.slice(worker.registration.scope.length))) return copy;
  const fresh = fetch(request).then(
    (response) => (response.status < 400 ? response : copy),
    () => copy,
  );
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, copy))]);
}

/** @typedef {{ request: Request, waitUntil(work: Promise<void>): void, respondWith(answer: Promise<Response>): void }} WorkerEvent */
worker.addEventListener("install", (/** @type {WorkerEvent} */ event) => event.waitUntil(keepAll()));
worker.addEventListener("activate", (/** @type {WorkerEvent} */ event) => event.waitUntil(takeOver()));
worker.addEventListener("fetch", (/** @type {WorkerEvent} */ event) => {
  const url = event.request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  if (event.request.method === "GET" && KEPT.has(url)) event.respondWith(answer(event.request, url));
});
