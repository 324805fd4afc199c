/** What the build puts before launch.js. The WebAssembly is a file's name, or a data address. */
declare const PROGRAM: { script: string; wasm: string };
declare function wasm_bindgen(options: { module_or_path: string }): Promise<unknown>;
