// Finds this release's files, which lie in a folder of their own or within the page.

/** @type {Map<string, string>} */
const unpackedFiles = new Map();

/** @returns {string} the folder, or nothing if the page holds everything */
function releaseFolder() {
  return document.querySelector("meta[name=release]")?.getAttribute("content") ?? "";
}

/**
 * @param {string} name
 * @returns {string}
 */
function fileUrl(name) {
  return unpackedFiles.get(name) ?? `${releaseFolder()}/${name}`;
}

/**
 * One of this release's files, whole.
 * @param {string} name
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Uint8Array>}
 */
async function fetchFile(name, onProgress) {
  const file = await download(fileUrl(name), FILES[name], onProgress);
  return new Uint8Array(await file.arrayBuffer());
}

async function unpackFiles() {
  for (const packed of document.querySelectorAll("script[data-file]")) {
    const name = packed.getAttribute("data-file") ?? "";
    const gzipped = await (await fetch(`data:;base64,${packed.textContent}`)).blob();
    const bytes = await new Response(gzipped.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
    unpackedFiles.set(name, URL.createObjectURL(new Blob([bytes], { type: "text/javascript" })));
    packed.remove();
  }
}
