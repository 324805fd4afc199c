// What the page asks the browser to keep. A browser may refuse any of it, and the page works without.

const BOOKMARK = "foraging-lab";
/** The first view has the network to itself for this long, before the rest is fetched for offline use. */
const HEAD_START_MS = 3000;

const HINT_SHOWN = "foraging-lab-hint";

let hasAskedToPersist = false;
let wasHintShown = false;

/** @returns {boolean} true the first time in a browser, or in a page where nothing can be stored */
function takeHint() {
  if (wasHintShown) return false;
  wasHintShown = true;
  if (keptNote(HINT_SHOWN)) return false;
  keepNote(HINT_SHOWN, "1");
  return true;
}

function askToPersist() {
  if (hasAskedToPersist) return;
  hasAskedToPersist = true;
  navigator.storage?.persist?.().catch(() => {});
}

/** @returns {Storage | undefined} A frame would share it with the other frames of its article. */
function tabStorage() {
  return document.documentElement.hasAttribute("data-embed") ? undefined : sessionStorage;
}

/** @returns {string | undefined} */
function bookmark() {
  try {
    return tabStorage()?.getItem(BOOKMARK) ?? undefined;
  } catch {
    return undefined;
  }
}

/** @param {string | undefined} text */
function setBookmark(text) {
  try {
    // First, so that a refused bookmark does not leave that of an earlier run.
    tabStorage()?.removeItem(BOOKMARK);
    if (text) tabStorage()?.setItem(BOOKMARK, text);
  } catch {
    // A reload then starts afresh, and offers the saved run.
  }
}

/** Only a reload, or a return through the history, carries on where the tab was. */
function dropBookmarkIfLinkWasFollowed() {
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (arrival?.type !== "reload" && arrival?.type !== "back_forward") setBookmark(undefined);
}

async function keepForOffline() {
  // Plain http has no service workers.
  if (!("serviceWorker" in navigator)) return;
  navigator.serviceWorker.onmessage = checkWhetherMoved;
  await new Promise((resolve) => setTimeout(resolve, HEAD_START_MS));
  await navigator.serviceWorker.register("service-worker.js");
  (await navigator.serviceWorker.ready).active?.postMessage(releaseFolder());
}

/**
 * The service worker has met a redirect that it cannot see behind. Only a page can tell whether a picture
 * arrives through it, as it does from a site that has moved, and not from a network's login page.
 */
function checkWhetherMoved() {
  const picture = new Image();
  picture.addEventListener("load", () => navigator.serviceWorker.controller?.postMessage("moved"));
  picture.src = `lab.png?${Date.now()}`;
}
