// The offline copy: a cache for each release, which holds only files that have their right hashes.

const CACHE = `${SITE} ${RELEASE}`;
const ALL_FILES = Object.keys(FILES);
/** Each language is kept only once a page has used it. */
const isWords = (/** @type {string} */ name) => name.startsWith("words-");
/** The lesson's tasks use the quick preset, the game, and Fig. 3's trainings in the tour. */
const isOfLesson = (/** @type {string} */ name) => !name.startsWith("atlas-") || /^atlas-(quick|game|3-)/.test(name);
const LESSON_FILES = ALL_FILES.filter((name) => !isWords(name) && isOfLesson(name));
const OTHER_FILES = ALL_FILES.filter((name) => !isOfLesson(name));
/** A browser has six connections to a host. With more, a view's own requests would wait behind these. */
const DOWNLOADS_AT_ONCE = 3;

/** @type {Map<string, Promise<void>>} so that two pages do not have one file fetched twice */
const arrivals = new Map();

/** @returns {Promise<string[]>} the oldest first */
async function ownCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(`${SITE} `));
}

/** @param {string} name */
async function keepFile(name) {
  const [cache, url] = [await caches.open(CACHE), `${SITE}${RELEASE}/${name}`];
  if (await cache.match(url, { ignoreVary: true })) return;
  await cache.put(url, await download(url, FILES[name]));
}

/**
 * Fetches those that the cache lacks, and fails unless all arrive.
 * @param {string[]} names
 */
async function keepFiles(names) {
  const arrivalOf = (/** @type {string} */ name) => {
    if (!arrivals.has(name))
      arrivals.set(
        name,
        keepFile(name).finally(() => arrivals.delete(name)),
      );
    return arrivals.get(name);
  };
  const queue = names.filter((name) => name in FILES);
  const takeTurns = async () => {
    for (let name = queue.shift(); name; name = queue.shift()) await arrivalOf(name);
  };
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, takeTurns));
}

/** @returns {Promise<string[]>} the files of words that any release has kept */
async function keptWords() {
  const requests = await Promise.all((await ownCaches()).map(async (name) => (await caches.open(name)).keys()));
  return requests
    .flat()
    .map(({ url }) => url.slice(url.lastIndexOf("/") + 1))
    .filter(isWords);
}

/**
 * Makes this release the one that visits get. Its page goes into every cache, since a browser may keep an
 * earlier service worker in charge for minutes.
 * @param {Page} page
 */
async function keepPage({ text, headers }) {
  for (const name of new Set([CACHE, ...(await ownCaches())])) {
    // A copy, since a response that was redirected cannot answer a navigation.
    await (await caches.open(name)).put(SITE, new Response(text, { headers }));
  }
}

/** @returns {Promise<Response | undefined>} */
function keptPage() {
  return caches.match(SITE, { cacheName: CACHE }).catch(() => undefined);
}

/** @param {string} release that of a page that has just started */
async function dropOlderReleases(release) {
  const pages = await worker.clients.matchAll({ includeUncontrolled: true });
  if (release !== RELEASE || pages.filter((page) => page.url.startsWith(SITE)).length > 1) return;
  // A later one is a release that is just arriving.
  const names = await ownCaches();
  await Promise.all(names.slice(0, Math.max(0, names.indexOf(CACHE))).map((name) => caches.delete(name)));
}
