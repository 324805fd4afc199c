// Shows only the parts of a view that a link names, and works out how high they would like to be.
//
// The parts stay where the view has them. Whatever lies between becomes `display: contents`, so that
// they are all items of the view's own grid. All lengths are in CSS pixels.

/** Pictures stand side by side if each is at least this wide. */
const LEAST_WIDTH = 250;
/** A picture is never squeezed further. The page scrolls instead. */
const LEAST_HEIGHT = 110;
const GAP_BETWEEN_PARTS = 8;
/** For a whole view, which has no height of its own. */
const HEIGHT_OF_A_VIEW = 640;

/** @type {(low: number, value: number, high: number) => number} */
const clamp = (low, value, high) => Math.min(Math.max(low, value), high);

/**
 * @param {number} count
 * @param {number} width
 * @returns {number} how many stand in a row, so that the rows are about equally full
 */
function columnsFor(count, width) {
  const rows = Math.ceil(count / Math.max(1, Math.floor(width / LEAST_WIDTH)));
  return Math.ceil(count / Math.max(1, rows)) || 1;
}

/**
 * Arranges a figure's charts too.
 * @param {HTMLElement} part
 * @param {number} width
 * @returns {{ best: number, least: number } | undefined} its heights, unless it is as high as its text
 */
function fitPicture(part, width) {
  if (part.matches(".stage")) return { best: Math.min(width, 560), least: LEAST_HEIGHT };
  if (part.matches(".plot-holder")) return { best: clamp(170, 0.5 * width, 300), least: LEAST_HEIGHT };
  if (!part.matches(".charts")) return undefined;
  const count = Math.max(1, part.querySelectorAll(".plot-holder:not([hidden])").length);
  const columns = columnsFor(count, width);
  const rows = Math.ceil(count / columns);
  part.style.setProperty("--columns", String(columns));
  part.dataset.columns = String(columns);
  return { best: rows * clamp(260, (0.68 * width) / columns, 420), least: rows * 1.5 * LEAST_HEIGHT };
}

/**
 * @param {HTMLElement} view
 * @returns {HTMLElement[]} the parts that are asked for, marked as such, in their order
 */
function chooseParts(view) {
  const page = document.documentElement;
  const names = [...(page.dataset.parts ?? "").split(" "), ...(page.dataset.embed ? ["controls"] : [])];
  const all = [.../** @type {NodeListOf<HTMLElement>} */ (view.querySelectorAll("[data-part]"))];
  const found = names.flatMap((name) => all.find((part) => part.dataset.part?.split(" ").includes(name)) ?? []);
  const parts = [...new Set(found)];
  const holders = new Set();
  for (const part of parts) {
    for (let holder = part.parentElement; holder && holder !== view; holder = holder.parentElement) holders.add(holder);
  }
  for (const element of new Set([...all, ...holders, ...view.querySelectorAll("[data-holds-parts]")])) {
    element.toggleAttribute(
      "data-shown-part",
      parts.some((part) => part === element),
    );
    element.toggleAttribute("data-holds-parts", holders.has(element));
  }
  return parts;
}

/**
 * @param {HTMLElement[]} parts
 * @param {number} width
 * @returns {HTMLElement[][]} Pictures that follow each other share a row where there is room.
 */
function rowsOf(parts, width) {
  /** @type {HTMLElement[][]} */
  const groups = [];
  const sharesRows = (/** @type {HTMLElement | undefined} */ part) => part?.matches(".stage, .plot-holder");
  for (const part of parts) {
    if (sharesRows(part) && sharesRows(groups.at(-1)?.[0])) groups.at(-1)?.push(part);
    else groups.push([part]);
  }
  return groups.flatMap((group) => {
    const columns = columnsFor(group.length, width);
    const rows = Math.ceil(group.length / columns);
    return Array.from({ length: rows }, (_, row) => group.slice(row * columns, (row + 1) * columns));
  });
}

/**
 * @param {HTMLElement} view
 * @returns {number} the height that the page would like, which depends only on its width and its texts
 */
function layOutParts(view) {
  const width = view.clientWidth;
  const parts = chooseParts(view);
  const canMove = view.dataset.source === "training" || parts.some((part) => part.matches(".stage"));
  document.querySelector("[data-action=hold]")?.toggleAttribute("hidden", !canMove);
  const rows = rowsOf(parts, width);
  const tracks = rows.reduce((product, row) => (product % row.length ? product * row.length : product), 1);
  const heights = rows.map((row, index) => {
    const span = tracks / row.length;
    const widthOfEach = (width - GAP_BETWEEN_PARTS * (row.length - 1)) / row.length;
    for (const [place, part] of row.entries())
      part.style.gridArea = `${index + 1} / ${place * span + 1} / auto / span ${span}`;
    const pictures = row.flatMap((part) => fitPicture(part, widthOfEach) ?? []);
    return pictures.sort((a, b) => b.best - a.best)[0];
  });
  view.style.gap = `${GAP_BETWEEN_PARTS}px`;
  view.style.gridTemplateColumns = `repeat(${tracks}, minmax(0, 1fr))`;

  view.style.gridTemplateRows = heights.map((height) => (height ? `${height.best}px` : "auto")).join(" ");
  document.body.style.height = "auto";
  const wanted = Math.ceil(document.body.getBoundingClientRect().height);
  document.body.style.height = "";
  view.style.gridTemplateRows = heights
    .map((height) => (height ? `minmax(${height.least}px, ${height.best}fr)` : "auto"))
    .join(" ");
  return wanted;
}

function keepPartsLaidOut() {
  const page = document.documentElement;
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  let told = 0;
  const layOut = () => {
    const view = /** @type {HTMLElement | null} */ (main.querySelector(".view"));
    // In a hidden slide there is no width to go by.
    if (!view || page.clientWidth === 0) return;
    const messages = /** @type {HTMLElement} */ (document.querySelector(".notices"));
    const content = page.hasAttribute("data-parts") ? layOutParts(view) : heightOfView();
    const height = Math.max(content, messages.offsetHeight + GAP_BETWEEN_PARTS);
    if (height !== told) tellParent("height", height);
    told = height;
  };
  const heightOfView = () =>
    Math.max(HEIGHT_OF_A_VIEW, page.scrollHeight > page.clientHeight ? page.scrollHeight : told);
  const texts = new ResizeObserver(() => requestAnimationFrame(layOut));
  const takeView = () => {
    layOut();
    texts.disconnect();
    texts.observe(/** @type {HTMLElement} */ (document.querySelector(".notices")));
    for (const part of main.querySelectorAll("[data-shown-part]:not(.stage, .plot-holder, .charts)"))
      texts.observe(part);
  };
  new MutationObserver(takeView).observe(main, { childList: true });
  // A figure shows its charts when their data come, and that of Fig. 8 has an arena of its own.
  new MutationObserver((changes) => {
    if (
      changes.some(
        ({ target }) => target instanceof Element && target.matches(".plot-holder, [data-part], .point, .lab"),
      )
    )
      layOut();
  }).observe(main, { subtree: true, attributeFilter: ["hidden", "data-part", "data-empty", "data-source"] });
  addEventListener("resize", layOut);
}
