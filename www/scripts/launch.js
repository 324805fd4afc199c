// The build puts this after each program's bindings. It starts the program, in a page or in a worker.

/** @param {RequestCache} cache */
const launchWorker = (cache) =>
  wasm_bindgen({ module_or_path: WASM.startsWith("data:") ? WASM : fetch(WASM, { cache }) });

if (typeof document === "undefined") {
  // The browser's cache may hold a file that was damaged on its way.
  launchWorker("force-cache")
    .catch(() => launchWorker("reload"))
    .catch((/** @type {unknown} */ error) => postMessage(String(error)));
} else {
  launchPage((bytes) => wasm_bindgen({ module_or_path: bytes ?? WASM }));
}
