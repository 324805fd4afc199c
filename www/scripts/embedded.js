// The page within somebody's article: it rests unseen, and leaves the article its history and its keys.

let isInViewport = false;

function noteWhetherSeen() {
  const page = document.documentElement;
  // A hidden frame may hear nothing from its own observer, so the element has its say too.
  const isOffScreen = !isInViewport || order?.isSeen === false;
  if (isOffScreen === page.hasAttribute("data-off-screen")) return;
  page.toggleAttribute("data-off-screen", isOffScreen);
  dispatchEvent(new Event("offscreenchange"));
}

function linkToFullPage() {
  const link = /** @type {HTMLAnchorElement} */ (document.querySelector(".full-page"));
  const aim = () => {
    // No link can carry an author's file, and its settings alone would train other foragers.
    const unwanted = parentsFile() ? /#.*/ : /[&#](embed|controls|parts|theme)=[^&]*/g;
    link.href = location.href.replace(unwanted, "");
  };
  for (const kind of ["pointerdown", "pointerenter", "focus", "click"]) link.addEventListener(kind, aim);
  for (const kind of ["programstart", "parentlinkchange"]) addEventListener(kind, () => setTimeout(aim));
  aim();
}

function offerToHoldStill() {
  const button = /** @type {HTMLElement} */ (document.querySelector("[data-action=hold]"));
  const isPlaying = () => wishToPlay() ?? !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const show = () => {
    button.toggleAttribute("data-playing", isPlaying());
    button.setAttribute("aria-label", pageWord(isPlaying() ? "lab.pause" : "restarts.play"));
  };
  button.addEventListener("click", () => setWishToPlay(!isPlaying()));
  for (const kind of ["playingchange", "optionschange"]) addEventListener(kind, show);
  show();
}

function leaveHistoryAndKeys() {
  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[href^='#']");
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    location.replace(link.href);
  });
  // A click would move the focus here, and a slide show would no longer hear its arrow keys.
  document.addEventListener("mousedown", (event) => {
    if (event.target instanceof Element && event.target.matches("canvas, button, button *")) event.preventDefault();
  });
  document.addEventListener("pointerup", () =>
    setTimeout(() => {
      const needsKeys = document.querySelector("[type=text]:focus, select:focus, dialog[open]");
      if (document.hasFocus() && !needsKeys) tellParent("leave-keys");
    }),
  );
}

function embed() {
  noteWhetherSeen();
  new IntersectionObserver((changes) => {
    isInViewport = changes.at(-1)?.isIntersecting === true;
    noteWhetherSeen();
  }).observe(document.documentElement);
  linkToFullPage();
  offerToHoldStill();
  leaveHistoryAndKeys();
  keepPartsLaidOut();
}
