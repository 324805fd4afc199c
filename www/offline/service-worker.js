// Keeps one whole release for offline use. The build puts RELEASE, FILES and host.js before this.
//
// A release's files lie in a folder named for their content, and only its own page names them. So a
// new release can take over at once: pages that are open go on with theirs, and the next one that is
// opened gets the new.

const CACHE = `${SITE} ${RELEASE}`;
/** On a poor network, a visit waits no longer than this to learn whether the site is still there. */
const PATIENCE_MS = 1000;

let hasGivenWay = false;

/** @param {Page} page */
async function keepPage({ text, headers }) {
  // A copy, since a response that was redirected cannot answer a navigation.
  await (await caches.open(CACHE)).put(SITE, new Response(text, { headers }));
}

/**
 * Fetches what the cache lacks, and fails unless all of it arrives.
 * @param {Page | undefined} page as the host has it now
 */
async function fillCache(page) {
  if (!page?.text.includes(`"${RELEASE}"`)) throw new Error("the host does not have this release");
  const cache = await caches.open(CACHE);
  const keepFile = async (/** @type {string} */ name) => {
    const url = `${SITE}${RELEASE}/${name}`;
    if (await cache.match(url, { ignoreVary: true })) return;
    const file = await fetch(url, { mode: "same-origin" });
    // A login page may come in any file's place.
    if (!file.ok || isHtml(file)) throw new Error(`${name} did not arrive`);
    await cache.put(url, file);
  };
  await Promise.all(FILES.map(keepFile));
  // Every time, since the host may have changed its Content-Security-Policy.
  await keepPage(page);
}

/** Fails, and leaves the last release in charge, unless all of this one arrives. */
async function install() {
  await fillCache((await lookAtHost()).page);
  await worker.skipWaiting();
}

/** @returns {Promise<string[]>} the oldest first */
async function ownCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(`${SITE} `));
}

/** Leaves the address to whatever is there now. The user's runs and results stay. */
async function giveWay() {
  hasGivenWay = true;
  await worker.registration.unregister();
  await Promise.all((await ownCaches()).map((name) => caches.delete(name)));
}

/** @param {string} release that of a page that has just started */
async function dropOlderReleases(release) {
  const pages = await worker.clients.matchAll({ includeUncontrolled: true });
  if (release !== RELEASE || pages.filter((page) => page.url.startsWith(SITE)).length > 1) return;
  // A later one is a release that is just arriving.
  const names = await ownCaches();
  await Promise.all(names.slice(0, Math.max(0, names.indexOf(CACHE))).map((name) => caches.delete(name)));
}

/**
 * Answers a visit from the cache, unless the host shows in time that the site has gone.
 * @param {FetchEvent} visit
 * @returns {Promise<Response>}
 */
async function answerVisit(visit) {
  const look = lookAtHost().then(async (host) => {
    if (host.hasGone) await giveWay();
    return host;
  });
  visit.waitUntil(look.then((host) => followUp(host, visit.resultingClientId)));
  await Promise.race([look, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  const kept = await caches.match(SITE, { cacheName: CACHE }).catch(() => undefined);
  return kept && !hasGivenWay ? kept : fetch(visit.request);
}

/**
 * @param {Host} host
 * @param {string} visitor the id of the page that is being opened
 */
async function followUp(host, visitor) {
  if (host.redirects) (await worker.clients.get(visitor))?.postMessage("redirected");
  // Something else on this origin may have cleared the caches. If this fails, the next visit tries again.
  else if (!host.hasGone) await fillCache(host.page).catch(() => {});
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answerForFile(request) {
  return (await caches.match(request, { ignoreVary: true }).catch(() => undefined)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) =>
  event.waitUntil(event.data === "moved" ? giveWay() : dropOlderReleases(event.data)),
);
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (hasGivenWay || method !== "GET") return;
  if (PAGE_ADDRESSES.includes(url.split(/[?#]/)[0])) event.respondWith(answerVisit(event));
  else if (url.startsWith(`${SITE}release-`)) event.respondWith(answerForFile(event.request));
});
