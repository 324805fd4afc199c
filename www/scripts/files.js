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

function loadProgram() {
  const script = Object.assign(document.createElement("script"), { src: fileUrl("page.js") });
  script.addEventListener("error", programFailed);
  document.head.append(script);
}

function programFailed() {
  noteSandbox();
  showProblem("not-loaded");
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
