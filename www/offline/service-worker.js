// Keeps one whole release for offline use. The build puts RELEASE and FILES before this.
//
// A release's files lie in a folder named for their content, and only its own page names them. So a
// new release can take over at once: pages that are open go on with theirs, and the next one that is
// opened gets the new.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SITE = worker.registration.scope;
const CACHE = `${SITE} ${RELEASE}`;

/** Fails, and leaves the last release in charge, unless all of this one arrives. */
async function fetchRelease() {
  const page = await fetch(SITE, { cache: "no-cache" });
  if (!page.ok || !(await page.clone().text()).includes(RELEASE)) throw new Error("the page is of another release");
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((name) => `${RELEASE}/${name}`));
  // A copy, since a response that was redirected cannot answer a navigation.
  await cache.put(SITE, new Response(page.body, { headers: { "content-type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

/** @param {string} release that of a page that has just started */
async function dropOlderReleases(release) {
  const pages = await worker.clients.matchAll({ includeUncontrolled: true });
  if (release !== RELEASE || pages.filter((page) => page.url.startsWith(SITE)).length > 1) return;
  // Caches are listed by age. A later one is a release that is just arriving.
  const names = await caches.keys();
  const older = names.slice(0, Math.max(0, names.indexOf(CACHE)));
  await Promise.all(older.filter((name) => name.startsWith(`${SITE} `)).map((name) => caches.delete(name)));
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answer(request) {
  const isPage = [SITE, `${SITE}index.html`].includes(request.url.split(/[?#]/)[0]);
  const kept = await (isPage ? caches.match(SITE, { cacheName: CACHE }) : caches.match(request, { ignoreVary: true }));
  return kept ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(fetchRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(dropOlderReleases(event.data)));
worker.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
