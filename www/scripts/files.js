// Finds this release's files, which lie in a folder of their own or within the page.

/** A download that brings nothing for this long has failed. */
const LONGEST_STALL_MS = 30_000;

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
 * One of this release's files, whole. They never change, so the browser's cache serves unless what it has is damaged.
 * @param {string} name
 * @param {(share: number) => void} onProgress
 * @returns {Promise<Uint8Array>}
 */
function fetchFile(name, onProgress = () => {}) {
  return download(name, "force-cache", onProgress).catch(() => download(name, "reload", onProgress));
}

/**
 * @param {string} name
 * @param {RequestCache} cache
 * @param {(share: number) => void} onProgress
 * @returns {Promise<Uint8Array>}
 */
async function download(name, cache, onProgress) {
  const bytes = new Uint8Array(FILE_SIZES[name]);
  const request = new AbortController();
  const giveUpLater = () => setTimeout(() => request.abort(), LONGEST_STALL_MS);
  let stall = giveUpLater();
  try {
    const response = await fetch(fileUrl(name), { cache, signal: request.signal });
    const reader = response.body?.getReader();
    let length = 0;
    for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
      // This throws if more comes than should.
      bytes.set(piece.value, length);
      length += piece.value.length;
      onProgress(length / bytes.length);
      clearTimeout(stall);
      stall = giveUpLater();
    }
    if (!response.ok || length < bytes.length) throw new Error(`${name} did not arrive whole`);
    return bytes;
  } finally {
    clearTimeout(stall);
  }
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
