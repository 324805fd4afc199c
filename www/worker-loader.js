// Starts the worker's WebAssembly. A failure to load is reported like any other of the worker's.

importScripts("worker.js");

wasm_bindgen({ module_or_path: "worker_bg.wasm" }).catch((/** @type {unknown} */ error) => {
  postMessage({ Failed: String(error) });
});
