// The two other ways to show the page: in an article's frame, and on a projector.

/** @param {string} controls the settings that an embedded lab offers */
function embed(controls) {
  const page = document.documentElement;
  page.setAttribute("data-embed", controls);
  page.toggleAttribute("data-off-screen", true);
  new IntersectionObserver((changes) => {
    page.toggleAttribute("data-off-screen", !changes.at(-1)?.isIntersecting);
    dispatchEvent(new Event("offscreenchange"));
  }).observe(page);
  const link = /** @type {HTMLAnchorElement} */ (document.querySelector(".full-page"));
  const aim = () => {
    link.href = location.href.replace(/&(embed|controls)=[^&]*/g, "");
  };
  for (const kind of ["pointerdown", "focus", "click"]) link.addEventListener(kind, aim);
  aim();
}

function offerProjectorMode() {
  const page = document.documentElement;
  const button = /** @type {HTMLElement} */ (document.querySelector("[data-action=projector]"));
  /** @param {boolean} isOn */
  const set = (isOn) => {
    page.toggleAttribute("data-projector", isOn);
    button.setAttribute("aria-pressed", String(isOn));
  };
  button.addEventListener("click", () => {
    set(!page.hasAttribute("data-projector"));
    // A phone may have no full screen to give, and still gets the large type.
    if (page.hasAttribute("data-projector")) page.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  });
  document.addEventListener("fullscreenchange", () => set(document.fullscreenElement !== null));
}
