// Loads the page's program, and meanwhile shows an arena and how far the download has come.

/** @type {Promise<Uint8Array> | undefined} The single file has its program within its script. */
let programBytes;
/** @type {Promise<unknown> | undefined} */
let programStart;

/** Foragers and food at random places, as every training begins. */
function showLoading() {
  // The words come last in the page.
  if (!wordsOf("en").has("loading.simulation")) throw new Error("the page was cut off");
  const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));
  const place = () => [3 + 94 * Math.random(), 3 + 94 * Math.random()];
  const piece = () => `M${place()}m-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0`;
  const forager = () => {
    const [[x, y], heading] = [place(), 2 * Math.PI * Math.random()];
    const corner = (/** @type {number} */ turn) => [
      x + 1.5 * Math.cos(heading + turn),
      y + 1.5 * Math.sin(heading + turn),
    ];
    return `M${[0, 2.5, -2.5].map(corner).join(" ")}z`;
  };
  loading.querySelector(".food")?.setAttribute("d", Array.from({ length: 20 }, piece).join(""));
  loading.querySelector(".foragers")?.setAttribute("d", Array.from({ length: 50 }, forager).join(""));
  /** @type {HTMLElement} */ (loading.querySelector("span")).textContent = pageWord("loading.simulation");
  loading.hidden = false;
}

function downloadProgram() {
  if (!releaseFolder()) return;
  const bar = /** @type {HTMLProgressElement} */ (document.querySelector("#loading progress"));
  programBytes = fetchFile("page_bg.wasm", (share) => {
    bar.value = share;
  });
  // The failure is reported when the program is started.
  programBytes.catch(() => {});
  checkStyles();
}

/** A browser takes half a style sheet without a word, and shows nothing while it waits for one. */
async function checkStyles() {
  try {
    await downloadOnce(fileUrl("styles.css"), FILES["styles.css"], "force-cache");
  } catch (error) {
    if (/** @type {Error} */ (error).name === "AbortError") document.getElementById("styles")?.remove();
    showProblem("problem.not-loaded");
    // This mends the browser's cache, so that a reload helps.
    await fetchFile("styles.css").catch(() => {});
  }
}

/**
 * The program's script ends by calling this.
 * @param {(bytes: Promise<Uint8Array> | undefined) => Promise<unknown>} launch
 */
function launchPage(launch) {
  programStart = launch(programBytes);
}

/** Ends once the program's script has run, or has been refused. */
function runProgramScript() {
  const script = Object.assign(document.createElement("script"), { src: fileUrl("page.js") });
  if (releaseFolder()) script.integrity = FILES["page.js"].hash;
  return new Promise((ended, fail) => {
    for (const kind of ["load", "error"]) script.addEventListener(kind, ended);
    // The element alone would wait for ever.
    setTimeout(fail, LONGEST_STALL_MS, new Error("page.js did not arrive"));
    document.head.append(script);
  });
}

/** Ends once the program runs, and fails if it cannot. */
async function startProgram() {
  await runProgramScript();
  if (!programStart && releaseFolder()) {
    // This replaces a damaged file in the browser's cache.
    await fetchFile("page.js");
    await runProgramScript();
  }
  if (!programStart) throw new Error("page.js did not run");
  await programStart;
}
