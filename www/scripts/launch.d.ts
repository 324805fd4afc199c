/** What the build puts before launch.js. The WebAssembly is a file's name, or a data address. */
declare const WASM: string;
declare const WASM_SEAL: Seal;
declare function wasm_bindgen(options: { module_or_path: string | Response | Promise<Uint8Array> }): Promise<unknown>;

/** What it puts before the page's scripts: the release's files, by name. */
declare const FILES: Record<string, Seal>;
