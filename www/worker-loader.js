// Starts the WebAssembly that the worker is named for. A failure to load is reported like any other.

const program = self.name === "lab-worker" ? "lab-worker" : "worker";
importScripts(`${program}.js`);

wasm_bindgen({ module_or_path: `${program}_bg.wasm` }).catch((/** @type {unknown} */ error) => {
  postMessage({ Failed: String(error) });
});
