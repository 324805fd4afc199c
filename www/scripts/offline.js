// Has the service worker keep the site for offline use, and shows when it has.

/** The first view has the network to itself for at least this long, from when its program starts. */
const HEAD_START_MS = 3000;
const RETRY_MS = 30_000;
const MOST_TRIES = 10;

/** @param {number} loadingMs how long the program took to arrive */
async function keepForOffline(loadingMs) {
  const isForPupils = /[#?&]for=pupils\b/i.test(location.href);
  if (!("serviceWorker" in navigator)) {
    // Plain http has none. A pupil can at least train if the wifi drops while the page stays open.
    if (isForPupils) await Promise.all(["worker.js", "worker_bg.wasm"].map((name) => fetchFile(name)));
    return;
  }
  const workers = navigator.serviceWorker;
  const sign = /** @type {HTMLElement} */ (document.getElementById("offline"));
  const wish = { release: releaseFolder(), words: wordsFile(document.documentElement.lang), isForPupils };
  workers.addEventListener("message", ({ data }) => {
    if (data === "ready") sign.hidden = false;
  });
  workers.addEventListener("controllerchange", () => workers.controller?.postMessage(wish));

  // What a view still needs is smaller than the program, so on any line it takes less time than that did.
  if (!isForPupils && !workers.controller)
    await new Promise((resolve) => setTimeout(resolve, Math.max(HEAD_START_MS, loadingMs)));
  for (let tries = 0; tries < MOST_TRIES && sign.hidden; tries++) {
    // To register again would bring back a copy that has just left the address to another site.
    const registration = workers.controller ? undefined : await workers.register("service-worker.js").catch(() => {});
    (workers.controller ?? registration?.installing ?? registration?.active)?.postMessage(wish);
    await new Promise((resolve) => {
      setTimeout(resolve, RETRY_MS);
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
