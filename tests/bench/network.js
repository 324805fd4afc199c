// A first visit over a school's line. The host throttles, since the DevTools do not slow a service worker.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { DIST, TYPES } from "../browser/site.js";

const BYTES_A_SECOND = 1_600_000 / 8;
const DELAY_MS = 150;
const PACKET = 4000;

/** A host whose answers share one line. It compresses only the types that it knows, and says nothing of caching. */
async function slowHost() {
  let lineFreeAt = 0;
  const server = createServer(async (request, response) => {
    const path = normalize(new URL(request.url, "http://localhost").pathname).replace(/\/$/, "/index.html");
    const [file] = await Promise.all([readFile(join(DIST, path)).catch(() => undefined), sleep(DELAY_MS)]);
    if (!file) return response.writeHead(404).end();
    const type = TYPES[extname(path)];
    const body = type ? gzipSync(file) : file;
    response.writeHead(200, type ? { "content-type": type, "content-encoding": "gzip" } : {});
    for (let start = 0; start < body.length && !response.destroyed; start += PACKET) {
      const packet = body.subarray(start, start + PACKET);
      lineFreeAt = Math.max(lineFreeAt, performance.now()) + (1000 * packet.length) / BYTES_A_SECOND;
      await sleep(lineFreeAt - performance.now());
      response.write(packet);
      host.kilobytes += packet.length / 1000;
    }
    response.end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const host = {
    url: `http://127.0.0.1:${server.address().port}/`,
    kilobytes: 0,
    close: () => server.close().closeAllConnections(),
  };
  return host;
}

/** The kilobytes that were sent when each of these elements first showed, in a browser that has nothing stored. */
async function sentUntil(browser, link, signs) {
  const [host, page] = [await slowHost(), await browser.newPage()];
  await page.goto(host.url + link, { waitUntil: "commit" });
  const sent = {};
  for (const [name, selector] of Object.entries(signs)) {
    const isShown = (selector) => document.querySelector(selector)?.getClientRects().length;
    await page.waitForFunction(isShown, selector, { polling: 20, timeout: 120_000 });
    sent[name] = Math.round(host.kilobytes);
  }
  await page.close();
  host.close();
  return sent;
}

export async function schoolNetwork(browser) {
  const [picture, offline] = ["#loading svg", "#offline"];
  const training = "#episode[data-value]:not([data-value='0'])";
  return {
    "The bare address": await sentUntil(browser, "", { picture, training, offline }),
    "A pupil's link": await sentUntil(browser, "#view=board&for=pupils&experiment=37", { picture, offline }),
  };
}
