// Explains why the page cannot start, where its WebAssembly could not.

/** @param {string} id the element that holds the explanation */
function explain(id) {
  const loading = document.getElementById("loading");
  const explanation = document.getElementById(id);
  if (loading && explanation) {
    loading.remove();
    explanation.hidden = false;
    explanation.setAttribute("role", "alert");
  }
}

/** A module of one function that uses a 128-bit vector. */
const VECTOR_MODULE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9EQs=";

/** @returns {boolean} */
function hasVectors() {
  const bytes = Uint8Array.from(atob(VECTOR_MODULE), (letter) => letter.charCodeAt(0));
  return typeof WebAssembly === "object" && WebAssembly.validate(bytes);
}

if (!hasVectors()) explain("no-simd");
addEventListener("error", () => explain("not-loaded"), true);
addEventListener("unhandledrejection", () => explain("not-loaded"));
