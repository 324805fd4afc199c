// The build puts this after each program's bindings. It starts the program, in a page or in a worker.

const isInWorker = typeof document === "undefined";

wasm_bindgen({ module_or_path: isInWorker || WASM.startsWith("data:") ? WASM : fileUrl(WASM) }).catch(
  (/** @type {unknown} */ error) => {
    if (isInWorker) postMessage(String(error));
    else programFailed();
  },
);
