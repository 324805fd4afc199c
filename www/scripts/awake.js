// Keeps a phone's screen on while it trains, where the browser allows that.

/** @type {Set<string>} the views that are training */
const wakefulViews = new Set();
/** @type {Promise<WakeLockSentinel | undefined> | undefined} */
let screenLock;

/**
 * @param {string} view
 * @param {boolean} isWanted
 */
function keepAwake(view, isWanted) {
  if (isWanted === wakefulViews.has(view)) return;
  if (isWanted) wakefulViews.add(view);
  else wakefulViews.delete(view);
  renewScreenLock();
}

function renewScreenLock() {
  screenLock?.then((lock) => lock?.release()).catch(() => {});
  screenLock = undefined;
  if (wakefulViews.size > 0 && document.visibilityState === "visible") {
    // A phone that is saving its battery refuses.
    screenLock = navigator.wakeLock?.request("screen").catch(() => undefined);
  }
}

// The browser takes the lock away whenever the page is hidden.
document.addEventListener("visibilitychange", renewScreenLock);
