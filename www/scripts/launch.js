// The build puts this after each program's bindings. It starts the program, in a page or in a worker.

async function launchWorker() {
  await wasm_bindgen({ module_or_path: WASM.startsWith("data:") ? WASM : await download(WASM, WASM_SEAL) });
}

if (typeof document === "undefined") launchWorker().catch((error) => postMessage(String(error)));
else launchPage((bytes) => wasm_bindgen({ module_or_path: bytes ?? WASM }));
