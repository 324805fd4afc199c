// The browser's storage as plain data, in the form of samples/storage-*.json.

/** Runs in a page. A value is a string, or has a file's text as `blob` or as `bytes`. */
export async function readStorage() {
  const result = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const plain = async (value) => {
    if (value instanceof Blob) return { type: value.type, blob: await value.text() };
    return value instanceof Uint8Array ? { bytes: new TextDecoder().decode(value) } : value;
  };
  const database = await result(indexedDB.open("foraging-lab"));
  const stores = {};
  for (const name of database.objectStoreNames) {
    const store = database.transaction(name).objectStore(name);
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(result));
    stores[name] = Object.fromEntries(await Promise.all(keys.map(async (key, at) => [key, await plain(values[at])])));
  }
  database.close();
  return {
    version: database.version,
    stores,
    sessionStorage: { ...sessionStorage },
    localStorage: { ...localStorage },
  };
}

/** Runs in a page of an origin that has stored nothing yet. */
export async function writeStorage({ version, stores, sessionStorage: session }) {
  const stored = (value) => {
    if (value.blob) return new Blob([value.blob], { type: value.type });
    return value.bytes ? new TextEncoder().encode(value.bytes) : value;
  };
  const request = indexedDB.open("foraging-lab", version);
  request.onupgradeneeded = () => {
    for (const [name, entries] of Object.entries(stores)) {
      const store = request.result.createObjectStore(name);
      for (const [key, value] of Object.entries(entries)) store.put(stored(value), key);
    }
  };
  await new Promise((resolve) => request.addEventListener("success", resolve));
  request.result.close();
  Object.assign(sessionStorage, session);
}
