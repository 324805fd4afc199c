// A host whose atlas has one training with a wrong fingerprint, though every check of its files passes.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, RELEASE } from "./site.js";

const PART = "atlas-patches-paper.txt";
const read = (name) => readFileSync(join(DIST, RELEASE, name), "utf8");
const hashOf = (text) => createHash("sha256").update(text).digest("base64");

/** A line of that part, with another fingerprint and the checksum to fit. */
const altered = readFileSync(new URL("samples/altered-result.jsonl", import.meta.url), "utf8").trim();
const original = read(PART)
  .split("\n")
  .find((line) => line.includes(`"seed":${JSON.parse(altered).settings.seed},`));

/** Blind foragers are the quickest to train. */
export const POINT = "#view=figures&figure=patches&point=visual_range:0,patches:0&training=1";
export const [TRUE_FINGERPRINT, FALSE_FINGERPRINT] = [original, altered].map((line) => JSON.parse(line).fingerprint);

/** An `answer` for a host. The part keeps its size, and the page is given its new hash. */
export function withAlteredAtlas(name) {
  const part = read(PART).replace(original, altered);
  const answer = (type, body) => ({ status: 200, headers: { "content-type": type }, body });
  if (name.endsWith(PART)) return answer("text/plain", part);
  if (name.endsWith("start.js"))
    return answer("text/javascript", read("start.js").replace(hashOf(read(PART)), hashOf(part)));
}
