// The pairs of a link that belong to the whole page: its language, its theme, and how it is embedded.

/** Where the browser keeps the code of the language that was last chosen in the menu. */
const CHOSEN_LANGUAGE = "foraging-lab-language";
const OPTION_NAMES = ["lang", "embed", "controls", "parts", "theme"];
const DARK_SYSTEM = matchMedia("(prefers-color-scheme: dark)");

/** @type {Map<string, string>} those that are in force */
let options = new Map();

/**
 * @param {string} fragment
 * @param {string} search
 * @returns {Map<string, string>}
 */
function optionsIn(fragment, search = "") {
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
  const pieces = search.slice(1).split(/&(?:amp;)?/);
  const query = pieces.flatMap((piece) =>
    piece.includes("=") ? [...new URLSearchParams(piece.toLowerCase())] : pairsIn(piece),
  );
  const pairs = [...query, ...pairsIn(fragment.replace(/^#/, ""))].filter(([name]) => OPTION_NAMES.includes(name));
  /** @param {string} value a list may be parted by spaces too */
  const tidy = (value) => (value.replace(/[^\w\s,-]/g, "").match(/[^\s,]+/g) ?? []).join(",");
  return new Map(pairs.map(([name, value]) => [name, tidy(value)]));
}

/** @returns {boolean} */
function isEmbedded() {
  return !["0", "no", "false"].includes(options.get("embed") ?? "0");
}

/** @returns {string} */
function wantedLanguage() {
  const usual = isEmbedded() ? articlesLanguage() : keptNote(CHOSEN_LANGUAGE);
  return languageFor([options.get("lang") ?? "", usual ?? "", ...navigator.languages]) ?? "en";
}

function applyTheme() {
  const asked = [options.get("theme"), articlesTheme()].find((theme) => theme === "light" || theme === "dark");
  const theme = asked ?? (DARK_SYSTEM.matches ? "dark" : "light");
  document.documentElement.setAttribute("data-theme", theme);
  document.documentElement.style.colorScheme = theme;
  announceScreenChange();
}

/** Puts them on the root element, where the styles and the program look. */
function applyOptions() {
  const page = document.documentElement;
  page.setAttribute("data-options", [...options].map(([name, value]) => `&${name}=${value}`).join(""));
  applyTheme();
  if (!isEmbedded()) return;
  page.setAttribute("data-embed", options.get("controls") ?? "");
  const parts = options.get("parts")?.replaceAll("-", "_").replaceAll(",", " ");
  if (parts) page.setAttribute("data-parts", parts);
  else page.removeAttribute("data-parts");
}

/** @returns {string | undefined} the key of the words for what is wrong with them */
function faultOfOptions() {
  if (options.has("lang") && !languageFor([options.get("lang") ?? ""])) return "problem.language";
  if (!["light", "dark"].includes(options.get("theme") ?? "light")) return "problem.theme";
  if (document.documentElement.lang !== wantedLanguage()) return "problem.words";
}

/**
 * Takes other options without a reload, so that no run is lost. The program makes its views anew.
 * @param {Map<string, string>} changed
 * @param {() => void} [atOnce] what else to change before anybody sees those views
 */
async function changeOptions(changed, atOnce) {
  const [page, before] = [document.documentElement, options];
  options = changed;
  const isNewLanguage = page.lang !== wantedLanguage();
  if (isNewLanguage) {
    page.lang = wantedLanguage();
    await loadWords().catch(() => {});
    fillGaps();
    offerLanguages();
  }
  applyOptions();
  if (isNewLanguage || ["parts", "controls"].some((name) => before.get(name) !== options.get(name)))
    dispatchEvent(new Event("optionschange"));
  atOnce?.();
}

/** @param {string | undefined} fault */
function showFault(fault) {
  if (fault) showProblem(fault);
}

function followOptionsInAddress() {
  addEventListener("hashchange", async (event) => {
    const changed = new Map([...options, ...optionsIn(location.hash, location.search)]);
    if ([...changed].every(([name, value]) => options.get(name) === value)) return;
    // The program follows the link once the options are in force.
    event.stopImmediatePropagation();
    if (changed.get("embed") !== options.get("embed") || !hasProgramStarted) return location.reload();
    const link = location.href;
    await changeOptions(changed, () => {
      history.replaceState(null, "", link);
      dispatchEvent(new Event("hashchange"));
    });
    showFault(faultOfOptions());
  });
}

function offerLanguages() {
  const buttons = [...wordFiles().keys()].map((code) => {
    const button = Object.assign(document.createElement("button"), { type: "button", lang: code, className: "quiet" });
    button.textContent = wordsOf(code).get("language.name") ?? code;
    button.setAttribute("aria-pressed", String(code === document.documentElement.lang));
    button.addEventListener("click", async () => {
      keepNote(CHOSEN_LANGUAGE, code);
      await changeOptions(new Map([...options, ["lang", code]]));
      showFault(faultOfOptions());
    });
    return button;
  });
  document.querySelector(".languages")?.replaceChildren(...buttons);
}
