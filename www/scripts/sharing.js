// What the Share dialog needs of the browser.

/** @returns {boolean} false for the single file */
function isSite() {
  return releaseFolder() !== "";
}

function loadElement() {
  if (document.getElementById("element-script")) return;
  document.head.append(Object.assign(document.createElement("script"), { id: "element-script", src: "embed.js" }));
}

/**
 * @param {string} text
 * @param {HTMLElement} sign
 */
function copyText(text, sign) {
  // A page on plain http has no clipboard.
  navigator.clipboard?.writeText(text).then(
    () => sign.removeAttribute("hidden"),
    () => {},
  );
}
