// Sets the page up for its address, and starts its first program or explains why it cannot.

/** A module of one function that uses a 128-bit vector. */
const VECTOR_MODULE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9EQs=";
/** The first view has the network to itself for this long, before the rest is fetched for offline use. */
const HEAD_START_MS = 3000;

/** @param {string} key the name of a problem in the words files */
function showProblem(key) {
  const [chosen, english] = [document.documentElement.lang, "en"].map((code) => wordsOf(code).get(`problem.${key}`));
  const text = /** @type {HTMLElement} */ (document.querySelector("#problem p"));
  Object.assign(text, { textContent: chosen ?? english, hidden: false }).setAttribute("role", "alert");
  text.parentElement?.removeAttribute("hidden");
}

/** @returns {boolean} */
function hasVectors() {
  const bytes = Uint8Array.from(atob(VECTOR_MODULE), (letter) => letter.charCodeAt(0));
  return typeof WebAssembly === "object" && WebAssembly.validate(bytes);
}

/** @returns {Map<string, string>} those of the address's pairs that belong to the whole page */
function pageOptions() {
  const fragment = location.hash.replace(/%(25)*26(amp;)?|&amp;/gi, "&").replace(/%(25)*3D/gi, "=");
  const pairs = [...new URLSearchParams(`${location.search}&${fragment.slice(1).toLowerCase()}`)];
  const options = pairs.filter(([name]) => ["lang", "embed", "controls"].includes(name));
  return new Map(options.map(([name, value]) => [name, value.replace(/[^\w,-]/g, "")]));
}

/** @param {string} current */
function offerLanguages(current) {
  for (const code of [...wordFiles().keys()].filter((code) => code !== current)) {
    const button = Object.assign(document.createElement("button"), { type: "button", lang: code, className: "quiet" });
    button.textContent = wordsOf(code).get("language.name") ?? code;
    button.addEventListener("click", () => {
      location.hash = `${location.hash.replace(/&lang=[^&]*/g, "")}&lang=${code}`;
    });
    document.querySelector(".languages")?.append(button);
  }
}

async function keepForOffline() {
  await navigator.serviceWorker.register("service-worker.js");
  (await navigator.serviceWorker.ready).active?.postMessage(releaseFolder());
}

async function boot() {
  const [page, options] = [document.documentElement, pageOptions()];
  const askedFor = options.has("lang") ? languageFor([options.get("lang") ?? ""]) : undefined;
  page.lang = askedFor ?? languageFor(navigator.languages) ?? "en";
  fillTemplates();
  document.body.prepend(/** @type {HTMLTemplateElement} */ (document.querySelector("template#shell")).content);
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
  if (!hasVectors()) return showProblem("no-simd");
  await unpackFiles();
  loadProgram("page.js");
  // Plain http has no service workers, and a browser may refuse them. The page works without.
  if (releaseFolder() && !isEmbedded) setTimeout(() => keepForOffline().catch(() => {}), HEAD_START_MS);
}

boot().catch(() => showProblem("not-loaded"));
