/** What the build puts before launch.js. The WebAssembly is a file's name, or a data address. */
declare const WASM: string;
declare function wasm_bindgen(options: { module_or_path: string | Promise<Response | Uint8Array> }): Promise<unknown>;

/** What it puts before the page's scripts: the bytes in each of the release's files. */
declare const FILE_SIZES: Record<string, number>;
