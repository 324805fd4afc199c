// What the page asks the browser to keep. A browser may refuse any of it, and the page works without.

const BOOKMARK = "foraging-lab";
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
