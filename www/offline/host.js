// Finds out, for the service worker, what is at the site's address now.
//
// A site that has gone must be told from one that cannot be reached. Without a network nothing answers.
// A network's login page answers every address alike, with HTML or a redirect. A real host does not.

/**
 * @typedef {{ text: string, headers: Headers }} Page
 * @typedef {object} Host
 * @property {Page} [page] Foraging Lab's, of any release
 * @property {boolean} [hasGone] whether the site has certainly moved or been replaced
 * @property {boolean} [redirects] whether the address leads somewhere that cannot be seen from here
 */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SITE = worker.registration.scope;
/** Some hosts serve only one of them. */
const PAGE_ADDRESSES = [`${SITE}index.html`, SITE];
/** A worker that is still waiting for an answer cannot be replaced by a newer one. */
const LONGEST_ANSWER_MS = 15_000;
const NOT_FOUND = [404, 410];

/** @param {Response} response */
function isHtml(response) {
  return /html/i.test(response.headers.get("content-type") ?? "");
}

/**
 * @param {string} url
 * @param {RequestRedirect} redirect
 * @returns {Promise<{ response: Response, text: string } | undefined>} nothing, if nothing answers
 */
async function ask(url, redirect) {
  const request = new AbortController();
  const timeout = setTimeout(() => request.abort(), LONGEST_ANSWER_MS);
  try {
    const response = await fetch(url, { cache: "no-cache", mode: "same-origin", redirect, signal: request.signal });
    return { response, text: await response.text() };
  } catch {
    return undefined;
  } finally {
    clearTimeout(timeout);
  }
}

/** @returns {Promise<Host>} */
async function lookAtHost() {
  /** What the host has in the page's place: another page, or the empty text if it says that there is none. */
  let otherPage;
  for (const address of PAGE_ADDRESSES) {
    const answer = await ask(address, "follow");
    if (!answer) continue;
    const { response, text } = answer;
    const isOurs = /<meta name="release" content="release-\d+"/.test(text);
    // During an upload, the page may be empty or cut off for a moment.
    if (response.ok && (isOurs ? !text.includes("</html>") : text === "")) return {};
    if (response.ok && isOurs) {
      return new URL(".", response.url).href === SITE
        ? { page: { text, headers: response.headers } }
        : { hasGone: true };
    }
    if (response.ok && !response.redirected) otherPage = text;
    else if (NOT_FOUND.includes(response.status)) otherPage ??= "";
  }

  const script = (await ask(worker.location.href, "manual"))?.response;
  if (script?.type === "opaqueredirect") return { redirects: true };
  if (!script) return {};
  if (NOT_FOUND.includes(script.status)) return { hasGone: true };
  if (otherPage === undefined) return {};
  return { hasGone: (script.ok && !isHtml(script)) || (await hasOwnFiles(otherPage)) };
}

/**
 * A development server also answers every unknown address with its page, but it does serve that page's files.
 * @param {string} page
 * @returns {Promise<boolean>}
 */
async function hasOwnFiles(page) {
  const addresses = [...page.matchAll(/<(?:script|link)\b[^>]*\b(?:src|href)=["']?([^"'\s>]+)/gi)];
  for (const [, address] of addresses.slice(0, 5)) {
    const file = (await ask(address, "manual"))?.response;
    if (file?.ok && !isHtml(file) && !address.startsWith("data:")) return true;
  }
  return false;
}
