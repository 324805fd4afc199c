// A file of its own. If start.js arrived damaged, the browser's cache may keep it for ever, so this replaces it.

if (!document.documentElement.hasAttribute("data-started")) {
  const start = /** @type {HTMLScriptElement} */ (document.querySelector("script[src$='/start.js']"));
  fetch(start.src, { cache: "reload" })
    .then((response) => response.blob())
    .catch(() => {});
}
