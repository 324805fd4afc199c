// A plain static host that serves dist/ from a sub-folder, and the browser to visit it with.

import { execSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** `scripts/test browser` sets it. Such a build says nothing of a release's size. */
export const IS_QUICK_BUILD = Boolean(process.env.QUICK_SITE);
export const DIST = process.env.QUICK_SITE || join(ROOT, "dist");
/** The folder in it that has everything but the page. */
export const RELEASE = readdirSync(DIST).find((name) => name.startsWith("release-"));
const FOLDER = "/some/folder/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export async function serve(root = DIST) {
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url, "http://localhost").pathname);
    const name = path.slice(FOLDER.length) || "index.html";
    const body = path.startsWith(FOLDER) && (await readFile(join(root, name)).catch(() => null));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${FOLDER}`, close };
}

/** The path of the first of these commands that the machine has, or an empty string. */
export const findProgram = (...commands) =>
  execSync(`${commands.map((command) => `command -v ${command}`).join(" || ")} || true`)
    .toString()
    .trim();

/** $CHROMIUM, or the first of these programs that is on the path, or else Playwright's own. */
export const launchOptions = (...programs) => ({
  executablePath: process.env.CHROMIUM || findProgram(...programs) || undefined,
});
