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
export const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".wasm": "application/wasm",
};

/** The address of every host that a test has started. */
export const HOSTS = new Set();

/**
 * Starts a host. A test may set its `answer` to a function of a file's name, which returns a response
 * `{ status, headers, body }`, the name of a file to serve in its place, or nothing for the file itself.
 */
export async function serve({ root = DIST, policy } = {}) {
  const fileNamed = async (name) => {
    const file = name || "index.html";
    const body = await readFile(join(root, file)).catch(() => undefined);
    const headers = { "content-type": TYPES[extname(file)] ?? "application/octet-stream" };
    if (policy) headers["content-security-policy"] = policy;
    return { status: body ? 200 : 404, headers, body };
  };
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url, "http://localhost").pathname);
    // A browser asks for this by itself.
    if (!path.startsWith(FOLDER)) return response.writeHead(path === "/favicon.ico" ? 204 : 404).end();
    const name = path.slice(FOLDER.length);
    const answer = (await host.answer?.(name)) ?? name;
    const { status, headers, body } = typeof answer === "string" ? await fileNamed(answer) : answer;
    response.writeHead(status, headers).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const host = {
    url: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    close: () => server.close().closeAllConnections(),
  };
  HOSTS.add(host.url);
  return host;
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
