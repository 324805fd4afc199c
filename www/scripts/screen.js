// Tells the program when a picture may need drawing again. At rest it draws no frames, and would not notice.

/** @type {(ResizeObserver | IntersectionObserver)[]} */
const screenObservers = [];

function announceScreenChange() {
  dispatchEvent(new Event("screenchange"));
}

/** @param {IntersectionObserverEntry[]} changes */
function markWhatIsOutOfSight(changes) {
  for (const { target, isIntersecting } of changes) target.toggleAttribute("data-out-of-sight", !isIntersecting);
  announceScreenChange();
}

function watchPixelDensity() {
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchPixelDensity, { once: true });
  announceScreenChange();
}

function watchScreen() {
  screenObservers.push(new ResizeObserver(announceScreenChange), new IntersectionObserver(markWhatIsOutOfSight));
  watchPixelDensity();
  for (const kind of ["resize", "scroll", "toggle"]) addEventListener(kind, announceScreenChange, { capture: true });
}

/**
 * @param {Element} element
 * @param {boolean} isWatched
 */
function watchElement(element, isWatched) {
  for (const observer of screenObservers) {
    if (isWatched) observer.observe(element);
    else observer.unobserve(element);
  }
}
