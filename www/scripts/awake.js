// Keeps a phone's screen on while it trains, where the browser allows that.

/** @type {Set<string>} the views that are training */
const wakefulViews = new Set();
/** @type {Promise<WakeLockSentinel | undefined> | undefined} */
let screenLock;
let wasLockRefused = false;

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
  wasLockRefused = false;
  if (wakefulViews.size > 0 && document.visibilityState === "visible") {
    // A phone that is saving its battery refuses, and so does an iPhone until the page has been tapped.
    screenLock = navigator.wakeLock?.request("screen").catch(() => {
      wasLockRefused = true;
      return undefined;
    });
  }
}

// The browser takes the lock away whenever the page is hidden.
document.addEventListener("visibilitychange", renewScreenLock);
document.addEventListener("click", () => wasLockRefused && renewScreenLock());
