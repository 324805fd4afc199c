// Keeps a phone's screen on while it trains, where the browser allows that.

let shouldStayAwake = false;
/** @type {Promise<WakeLockSentinel | undefined> | undefined} */
let screenLock;

/** @param {boolean} isWanted */
function keepAwake(isWanted) {
  if (isWanted === shouldStayAwake) return;
  shouldStayAwake = isWanted;
  renewScreenLock();
}

function renewScreenLock() {
  screenLock?.then((lock) => lock?.release()).catch(() => {});
  screenLock = undefined;
  if (shouldStayAwake && document.visibilityState === "visible") {
    // A phone that is saving its battery refuses.
    screenLock = navigator.wakeLock?.request("screen").catch(() => undefined);
  }
}

// The browser takes the lock away whenever the page is hidden.
document.addEventListener("visibilitychange", renewScreenLock);
