// The offline copy: a cache for each release, which holds only files that have their right hashes.

const CACHE = `${SITE} ${RELEASE}`;
const ALL_FILES = Object.keys(FILE_HASHES);
/** Each language is kept only once a page has used it. */
const isWords = (/** @type {string} */ name) => name.startsWith("words-");
/** The lesson's tasks use the quick preset, the game, and Fig. 3's trainings in the tour. */
const isOfLesson = (/** @type {string} */ name) => !name.startsWith("atlas-") || /^atlas-(quick|game|3-)/.test(name);
const LESSON_FILES = ALL_FILES.filter((name) => !isWords(name) && isOfLesson(name));
const OTHER_FILES = ALL_FILES.filter((name) => !isOfLesson(name));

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
  const get = (/** @type {RequestCache} */ cache) =>
    fetch(url, { mode: "same-origin", cache, integrity: FILE_HASHES[name] });
  // The page has just fetched some of them. But what it got may have been half a file, or a login page.
  const file = await get("force-cache")
    .catch(() => get("reload"))
    .catch(() => undefined);
  if (!file?.ok) throw new Error(`${name} did not arrive`);
  await cache.put(url, file);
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
  await Promise.all(names.filter((name) => name in FILE_HASHES).map(arrivalOf));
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
