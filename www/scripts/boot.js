// Sets the page up for its address, and starts its program or explains why it cannot.

let hasProgramStarted = false;

function showFrame() {
  const frame = /** @type {HTMLTemplateElement} */ (document.querySelector("template#shell")).content;
  noteGaps(frame);
  fillGaps();
  document.body.prepend(frame);
  document.querySelector("main")?.append(/** @type {HTMLElement} */ (document.getElementById("loading")));
  document.getElementById("not-started")?.remove();
  document.documentElement.toggleAttribute("data-no-mathml", typeof MathMLElement === "undefined");
  offerLanguages();
  offerProjectorMode();
  // A sandboxed frame may forbid forms, so these do without.
  for (const dialog of document.querySelectorAll("dialog"))
    dialog.querySelector("button.primary")?.addEventListener("click", () => dialog.close());
  if (shownProblem) showProblem(shownProblem);
}

async function boot() {
  const began = performance.now();
  options = optionsIn(location.hash, location.search);
  applyOptions();
  DARK_SYSTEM.addEventListener("change", applyTheme);
  const parentHasSpoken = isEmbedded() && listenToParent();
  await whenParsed();
  await parentHasSpoken;
  followOptionsInAddress();
  document.documentElement.lang = wantedLanguage();

  // A sandboxed frame throws if it is asked for its service worker.
  if (!isEmbedded() && origin !== "null") watchForRedirects();

  const lack = whatTheBrowserLacks();
  const words = loadWords();
  if (!lack) {
    showLoading();
    downloadProgram();
  }
  await words;
  showFrame();
  if (isEmbedded()) embed();
  showFault(lack ?? faultOfOptions());
  if (lack) return;

  dropBookmarkIfLinkWasFollowed();
  await unpackFiles();
  watchScreen();
  await startProgram();
  hasProgramStarted = true;
  dispatchEvent(new Event("programstart"));
  if (isSite() && !isEmbedded()) keepForOffline(performance.now() - began).catch(() => {});
}

// This hides the explanation that the page has for when its script does not run.
document.documentElement.toggleAttribute("data-started", true);
watchForProblems();
boot().catch(() => {
  document.getElementById("loading")?.remove();
  noteSandbox();
  showProblem("problem.not-loaded");
});
