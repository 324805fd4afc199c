// Keeps one whole release for offline use. The build puts RELEASE, FILES and the other scripts before this.
//
// A release's files lie in a folder named for their content, and only its own page names them. So a
// new release can take over at once: pages that are open go on with theirs, and the next one that is
// opened gets the new.

/**
 * What a page says once it runs. Pages of earlier releases send only their release, as a text.
 * @typedef {{ release: string, words: string, isForPupils: boolean }} Wish
 */

/** On a poor network, a visit waits no longer than this to learn whether the site is still there. */
const PATIENCE_MS = 1000;

let hasGivenWay = false;
/** @type {Wish[]} */
const wishes = [];

/**
 * Fetches what the cache lacks, the lesson's files first, and fails unless all of it arrives. A pupil's
 * first copy need not wait for the figures.
 * @param {Page | undefined} page as the host has it now
 */
async function fillCache(page) {
  if (!page?.text.includes(`"${RELEASE}"`)) throw new Error("the host does not have this release");
  await keepFiles(LESSON_FILES);
  const words = [...(await keptWords()), ...wishes.map((wish) => wish.words)];
  // Earlier releases had all languages within the page, and cannot say which is in use.
  await keepFiles(words.length > 0 ? words : ALL_FILES.filter(isWords));
  const isPupilsFirst = wishes.some((wish) => wish.isForPupils) && !(await caches.match(SITE));
  if (!isPupilsFirst) await keepFiles(OTHER_FILES);
  // Every time, since the host may have changed its Content-Security-Policy.
  await keepPage(page);
}

/** Fails, and leaves the last release in charge, unless this one arrives. */
async function install() {
  await fillCache((await lookAtHost()).page);
  await worker.skipWaiting();
}

/**
 * Tells a page when all that it needs is kept.
 * @param {Wish} wish
 * @param {ExtendableMessageEvent["source"]} page
 */
async function grant(wish, page) {
  wishes.push(wish);
  // While it is being installed, the wish only guides that. The page asks again.
  if (!(await keptPage())) return;
  await keepFiles([...LESSON_FILES, wish.words]);
  if (!wish.isForPupils) await keepFiles(OTHER_FILES);
  page?.postMessage("ready");
  await keepFiles(OTHER_FILES);
  await dropOlderReleases(wish.release);
}

/** Leaves the address to whatever is there now. The user's runs and results stay. */
async function giveWay() {
  hasGivenWay = true;
  await worker.registration.unregister();
  await Promise.all((await ownCaches()).map((name) => caches.delete(name)));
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
  const kept = await keptPage();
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
  const kept = await caches.match(request, { ignoreVary: true }).catch(() => undefined);
  return kept ?? fetch(request).catch(() => Response.error());
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => {
  if (event.data === "moved") event.waitUntil(giveWay());
  // If a file does not arrive, the page asks again.
  else if (event.data.words && !hasGivenWay) event.waitUntil(grant(event.data, event.source).catch(() => {}));
});
worker.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (hasGivenWay || method !== "GET") return;
  if (PAGE_ADDRESSES.includes(url.split(/[?#]/)[0])) event.respondWith(answerVisit(event));
  else if (url.startsWith(`${SITE}release-`)) event.respondWith(answerForFile(event.request));
});
