// Articles that embed the site from an origin of their own.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST } from "./site.js";

/** Starts a host that serves these files by name, and gives its address. */
export async function publish(startHost, files) {
  const host = await startHost();
  host.answer = (name) => {
    const headers = { "content-type": name.endsWith(".html") ? "text/html; charset=utf-8" : "text/plain" };
    return { status: name in files ? 200 : 404, headers, body: files[name] };
  };
  return host.url;
}

/** An article that notes the elements' events in `events`. */
export const article = (site, body) => `<!doctype html><html lang="en"><title>An article</title>
  <script>
    events = [];
    for (const kind of ["state", "problem"])
      addEventListener(kind, ({ target, detail }) => events.push({ kind, id: target.id, detail }), true);
  </script>
  <script src="${site}embed.js"></script>${body}`;

/** The example, as an author has it who has copied it. */
export const copiedExample = (site) =>
  readFileSync(join(DIST, "example.html"), "utf8").replace('src="embed.js"', `src="${site}embed.js"`);
