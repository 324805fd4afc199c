// Has the service worker keep the site for offline use, and shows when it has.

/** The first view has the network to itself for at least this long, from when its program starts. */
const HEAD_START_MS = 3000;
const RETRY_MS = 30_000;
/** After so many, it tries only when the network comes back. */
const MOST_TIMED_TRIES = 10;

/** @param {number} loadingMs how long the program took to arrive */
async function keepForOffline(loadingMs) {
  const isForPupils = /[#?&]for=pupils\b/i.test(location.href);
  // Even where nothing can be stored, as over plain http, a pupil can then train if the wifi drops.
  if (isForPupils) await Promise.allSettled(["worker.js", "worker_bg.wasm"].map((name) => fetchFile(name)));
  if (!("serviceWorker" in navigator)) return;
  const workers = navigator.serviceWorker;
  const sign = /** @type {HTMLElement} */ (document.getElementById("offline"));
  const wish = () => ({ release: releaseFolder(), words: wordsFile(document.documentElement.lang), isForPupils });
  workers.addEventListener("message", ({ data }) => {
    if (data === "ready") sign.hidden = false;
  });
  const repeatWish = () => workers.controller?.postMessage(wish());
  workers.addEventListener("controllerchange", repeatWish);
  // Another language is to be kept too.
  addEventListener("optionschange", repeatWish);

  // What a view still needs is smaller than the program, so on any line it takes less time than that did.
  if (!isForPupils && !workers.controller)
    await new Promise((resolve) => setTimeout(resolve, Math.max(HEAD_START_MS, loadingMs)));
  for (let tries = 0; sign.hidden; tries++) {
    // To register again would bring back a copy that has just left the address to another site.
    const registration = workers.controller ? undefined : await workers.register("service-worker.js").catch(() => {});
    (workers.controller ?? registration?.installing ?? registration?.active)?.postMessage(wish());
    await new Promise((resolve) => {
      if (tries < MOST_TIMED_TRIES) setTimeout(resolve, RETRY_MS);
      addEventListener("online", resolve, { once: true });
    });
  }
}

/** The service worker may speak before the page's program has started. */
function watchForRedirects() {
  navigator.serviceWorker?.addEventListener("message", ({ data }) => data === "redirected" && checkWhetherMoved());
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
