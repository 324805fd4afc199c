// Sets the page up for its address, and starts its program or explains why it cannot.

/** Where the browser keeps the code of the language that was last chosen in the menu. */
const CHOSEN_LANGUAGE = "foraging-lab-language";

/** @returns {Map<string, string>} those of the address's pairs that belong to the whole page */
function pageOptions() {
  /** @param {string} text */
  const pairsIn = (text) => [
    ...new URLSearchParams(
      text
        .toLowerCase()
        .replace(/%(25)*26(amp;)?|&amp;/g, "&")
        .replace(/%(25)*3d/g, "="),
    ),
  ];
  // A foreign value, such as an address to return to, may have encoded pairs of its own.
  const pieces = location.search.slice(1).split(/&(?:amp;)?/);
  const query = pieces.flatMap((piece) =>
    piece.includes("=") ? [...new URLSearchParams(piece.toLowerCase())] : pairsIn(piece),
  );
  const pairs = [...query, ...pairsIn(location.hash.slice(1))];
  const options = pairs.filter(([name]) => ["lang", "embed", "controls"].includes(name));
  return new Map(options.map(([name, value]) => [name, value.replace(/[^\w,-]/g, "")]));
}

/** @param {string} current */
function offerLanguages(current) {
  for (const code of wordFiles().keys()) {
    const button = Object.assign(document.createElement("button"), { type: "button", lang: code, className: "quiet" });
    button.textContent = wordsOf(code).get("language.name") ?? code;
    button.setAttribute("aria-pressed", String(code === current));
    button.addEventListener("click", () => {
      keepNote(CHOSEN_LANGUAGE, code);
      location.hash = `${location.hash.replace(/&lang=[^&]*/g, "")}&lang=${code}`;
    });
    document.querySelector(".languages")?.append(button);
  }
}

/** @param {Map<string, string>} options */
function showFrame(options) {
  const page = document.documentElement;
  fillTemplates();
  document.body.prepend(/** @type {HTMLTemplateElement} */ (document.querySelector("template#shell")).content);
  document.querySelector("main")?.append(/** @type {HTMLElement} */ (document.getElementById("loading")));
  document.getElementById("not-started")?.remove();
  page.toggleAttribute("data-no-mathml", typeof MathMLElement === "undefined");
  page.setAttribute("data-options", [...options].map(([name, value]) => `&${name}=${value}`).join(""));
  offerLanguages(page.lang);
  offerProjectorMode();
  // A sandboxed frame may forbid forms, so these do without.
  for (const dialog of document.querySelectorAll("dialog"))
    dialog.querySelector("button.primary")?.addEventListener("click", () => dialog.close());
  if (shownProblem) showProblem(shownProblem);
}

async function boot() {
  await whenParsed();
  const [page, options, began] = [document.documentElement, pageOptions(), performance.now()];
  addEventListener("hashchange", (event) => {
    if ([...pageOptions()].every(([name, value]) => options.get(name) === value)) return;
    event.stopImmediatePropagation();
    location.reload();
  });
  const isEmbedded = options.has("embed") && !["0", "no", "false"].includes(options.get("embed") ?? "");
  const askedFor = languageFor([options.get("lang") ?? ""]);
  const chosen = isEmbedded ? undefined : keptNote(CHOSEN_LANGUAGE);
  const wanted = askedFor ?? languageFor([chosen ?? "", ...navigator.languages]) ?? "en";
  page.lang = wanted;

  // A sandboxed frame throws if it is asked for its service worker.
  if (!isEmbedded && origin !== "null") watchForRedirects();

  const lack = whatTheBrowserLacks();
  const words = loadWords();
  if (!lack) {
    showLoading();
    downloadProgram();
  }
  await words;
  showFrame(options);
  if (isEmbedded) embed(options.get("controls") ?? "");
  if (options.has("lang") && !askedFor) showProblem("problem.language");
  if (page.lang !== wanted) showProblem("problem.words");
  if (lack) return showProblem(lack);

  dropBookmarkIfLinkWasFollowed();
  await unpackFiles();
  watchScreen();
  await startProgram();
  if (releaseFolder() && !isEmbedded) keepForOffline(performance.now() - began).catch(() => {});
}

// This hides the explanation that the page has for when its script does not run.
document.documentElement.toggleAttribute("data-started", true);
watchForProblems();
boot().catch(() => {
  document.getElementById("loading")?.remove();
  noteSandbox();
  showProblem("problem.not-loaded");
});
