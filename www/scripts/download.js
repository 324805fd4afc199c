// Downloads a file of the release, and accepts it only as it was built. Pages and all workers share this.

/** @typedef {{ size: number, hash: string }} Seal The hash is in the form of an integrity attribute. */

/** A download that brings nothing for this long has failed. */
const LONGEST_STALL_MS = 30_000;

/**
 * The files never change, so the browser's cache serves, unless what it has is half a file or a login page.
 * @param {string} url
 * @param {Seal} seal
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Response>}
 */
function download(url, seal, onProgress) {
  return downloadOnce(url, seal, "force-cache", onProgress).catch(() => downloadOnce(url, seal, "reload", onProgress));
}

/**
 * A request's own `integrity` would hide the progress, and with it a stall.
 * @param {string} url
 * @param {Seal} seal
 * @param {RequestCache} cache
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Response>}
 */
async function downloadOnce(url, { size, hash }, cache, onProgress) {
  const request = new AbortController();
  const giveUpLater = () => setTimeout(() => request.abort(), LONGEST_STALL_MS);
  let stall = giveUpLater();
  try {
    const response = await fetch(url, { cache, signal: request.signal });
    const [bytes, reader] = [new Uint8Array(size), response.clone().body?.getReader()];
    let length = 0;
    for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
      if (length + piece.value.length <= size) bytes.set(piece.value, length);
      length += piece.value.length;
      onProgress?.(length / size);
      clearTimeout(stall);
      stall = giveUpLater();
    }
    if (response.ok && length === size && (await hasHash(bytes, hash))) return response;
    throw new Error(`${url} did not arrive whole (status ${response.status})`);
  } finally {
    clearTimeout(stall);
  }
}

/**
 * @param {BufferSource} bytes
 * @param {string} hash
 * @returns {Promise<boolean>}
 */
async function hasHash(bytes, hash) {
  // Browsers offer no hashing over plain http. The size must do there.
  if (!crypto.subtle) return true;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return hash === `sha256-${btoa(String.fromCharCode(...digest))}`;
}
