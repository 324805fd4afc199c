/** What the build puts before launch.js. The WebAssembly is a file's name, or a data address. */
declare const WASM: string;
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;
