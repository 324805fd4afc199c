// The page on a projector.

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
