// Sets the page up for its address, and starts its program or explains why it cannot.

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
      location.hash = `${location.hash.replace(/&lang=[^&]*/g, "")}&lang=${code}`;
    });
    document.querySelector(".languages")?.append(button);
  }
}

async function boot() {
  await whenParsed();
  const [page, options] = [document.documentElement, pageOptions()];
  const askedFor = options.has("lang") ? languageFor([options.get("lang") ?? ""]) : undefined;
  page.lang = askedFor ?? languageFor(navigator.languages) ?? "en";
  fillTemplates();
  document.body.prepend(/** @type {HTMLTemplateElement} */ (document.querySelector("template#shell")).content);
  document.getElementById("not-started")?.remove();
  page.toggleAttribute("data-no-mathml", typeof MathMLElement === "undefined");
  page.setAttribute("data-options", [...options].map(([name, value]) => `&${name}=${value}`).join(""));
  addEventListener("hashchange", (event) => {
    if ([...pageOptions()].every(([name, value]) => options.get(name) === value)) return;
    event.stopImmediatePropagation();
    location.reload();
  });
  offerLanguages(page.lang);
  offerProjectorMode();
  const isEmbedded = options.has("embed") && !["0", "no", "false"].includes(options.get("embed") ?? "");
  if (isEmbedded) embed(options.get("controls") ?? "");
  if (options.has("lang") && !askedFor) showProblem("language");
  if (!isBrowserNewEnough()) return showProblem("no-simd");
  if (!releaseFolder() && typeof DecompressionStream === "undefined") return showProblem("cannot-unpack");
  dropBookmarkIfLinkWasFollowed();
  await unpackFiles();
  watchScreen();
  loadProgram();
  if (releaseFolder() && !isEmbedded) keepForOffline().catch(() => {});
}

// This hides the explanation that the page has for when its script does not run.
document.documentElement.toggleAttribute("data-started", true);
watchForProblems();
boot().catch(() => showProblem("not-loaded"));
