// Finds out why the page cannot work here, and says so.

/** A module with a function that makes a 128-bit vector, and one with a table of references. */
const NEEDED_MODULES = ["AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9EQs=", "AGFzbQEAAAAEBAFvAAA="];

/** The directive of the site's Content-Security-Policy that has stopped a part of the page. */
let forbiddenBy = "";
/** The key of the last problem. One may come before the page has its frame, and is then shown again in that. */
let shownProblem = "";

/** @returns {string | undefined} the true cause of whatever else then fails to load */
function policyProblem() {
  if (forbiddenBy === "sandbox") return pageWord("problem.sandbox");
  return forbiddenBy ? pageWord("problem.policy").replace("{directive}", forbiddenBy) : undefined;
}

/** @param {string} key that of a problem's words */
function showProblem(key) {
  shownProblem = key;
  const message = policyProblem() ?? pageWord(key);
  const text = document.querySelector("#problem p");
  if (text) {
    Object.assign(text, { textContent: message, hidden: false }).setAttribute("role", "alert");
    text.parentElement?.removeAttribute("hidden");
  } else {
    // Even the page's frame could not be made.
    document.documentElement.removeAttribute("data-started");
    // A page that was cut off has no words but the explanation that is there already.
    if (message !== key) /** @type {HTMLElement} */ (document.getElementById("not-started")).textContent = message;
  }
}

/** @returns {Promise<void>} */
function whenParsed() {
  if (document.readyState !== "loading") return Promise.resolve();
  return new Promise((resolve) => document.addEventListener("DOMContentLoaded", () => resolve()));
}

/**
 * A browser's extensions break policies too, and the page does without its icon.
 * @param {SecurityPolicyViolationEvent} violation
 * @returns {boolean}
 */
function stopsThePage({ disposition, effectiveDirective, blockedURI, sourceFile, target }) {
  if (disposition !== "enforce" || effectiveDirective === "img-src") return false;
  if (/^[\w-]+-extension/.test(sourceFile)) return false;
  if (blockedURI === "inline") return target instanceof Element && target.id === "styles";
  return /^(wasm-eval|trusted-types|blob|data)|\/release-\d+\//.test(blockedURI);
}

function watchForProblems() {
  document.addEventListener("securitypolicyviolation", async (violation) => {
    if (!stopsThePage(violation)) return;
    forbiddenBy ||= violation.effectiveDirective.replace(/-elem$/, "");
    await whenParsed();
    showProblem("problem.policy");
  });
  const onError = async (/** @type {Event} */ { target }) => {
    if (!(target instanceof Element && target.id === "styles")) return;
    await whenParsed();
    showProblem("problem.not-loaded");
  };
  document.addEventListener("error", onError, { capture: true });
}

/** @returns {string | undefined} why this browser cannot run the page, as the key of a problem's words */
function whatTheBrowserLacks() {
  const isValid = (/** @type {string} */ module) =>
    WebAssembly.validate(Uint8Array.from(atob(module), (letter) => letter.charCodeAt(0)));
  if (typeof HTMLDialogElement !== "function") return "problem.no-simd";
  // Every browser with dialogs has WebAssembly, unless a security setting takes it away.
  if (typeof WebAssembly !== "object") return "problem.no-wasm";
  if (!NEEDED_MODULES.every(isValid)) return "problem.no-simd";
  if (!releaseFolder() && typeof DecompressionStream === "undefined") return "problem.cannot-unpack";
}

/** A sandbox gives the page an origin of its own, in which the site's files are foreign. */
function noteSandbox() {
  if (origin === "null" && releaseFolder() && location.protocol !== "file:") forbiddenBy = "sandbox";
}
