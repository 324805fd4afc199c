// Puts the words of www/words into the templates, wherever they have a {{key}}.

/** @returns {Map<string, string>} each language's file by its code, or its first words if it is not loaded */
function wordFiles() {
  const files = [...document.querySelectorAll("script[data-language]")];
  return new Map(files.map((file) => [file.getAttribute("data-language") ?? "", file.textContent ?? ""]));
}

/**
 * @param {string} language
 * @returns {Map<string, string>} its texts, by their keys
 */
function wordsOf(language) {
  const lines = (wordFiles().get(language) ?? "").matchAll(/^([^#\s]\S*) = (.*)$/gm);
  return new Map([...lines].map(([, key, text]) => [key, text]));
}

/**
 * @param {string} key
 * @returns {string} its text in the page's language, or else in English
 */
function pageWord(key) {
  return wordsOf(document.documentElement.lang).get(key) ?? wordsOf("en").get(key) ?? key;
}

/**
 * @param {readonly string[]} tags like de-AT, the best first
 * @returns {string | undefined} the first of their languages that the page has, in that region's form if it can
 */
function languageFor(tags) {
  const codes = [...wordFiles().keys()];
  const baseOf = (/** @type {string} */ tag) => tag.split("-")[0];
  const nearest = (/** @type {string} */ tag) =>
    codes.find((code) => code.toLowerCase() === tag) ??
    codes.find((code) => code === baseOf(tag)) ??
    codes.find((code) => baseOf(code) === baseOf(tag));
  return tags.map((tag) => nearest(tag.trim().toLowerCase().replace("_", "-"))).find(Boolean);
}

/**
 * @param {string} language
 * @returns {string}
 */
function wordsFile(language) {
  return `words-${language}.txt`;
}

/** Fetches the page's language. Without a network that may fail, and the page takes any that it has kept. */
async function loadWords() {
  const page = document.documentElement;
  if (!releaseFolder()) return;
  for (const language of new Set([page.lang, "en", ...wordFiles().keys()])) {
    const bytes = await fetchFile(wordsFile(language)).catch(() => undefined);
    if (!bytes) continue;
    page.lang = language;
    document.querySelector(`script[data-language="${language}"]`)?.replaceChildren(new TextDecoder().decode(bytes));
    return;
  }
  throw new Error("no words arrived");
}

/** @returns {string} the English file, and then that of the page's language */
function pageWords() {
  return [...new Set(["en", document.documentElement.lang])].map((code) => wordFiles().get(code)).join("\n");
}

const GAP = /\{\{([\w.-]+)\}\}/g;

/**
 * @typedef {(text: string) => string} Fill
 * @type {((plain: Fill, marked: Fill) => void)[]} each writes the words of one place
 */
const gapFillers = [];

/**
 * Remembers where the words go, so that another language can take their place.
 * @param {DocumentFragment} frame the part of the page that stays, and so is filled in place
 */
function noteGaps(frame) {
  for (const template of document.querySelectorAll("template")) {
    if (template.content === frame) continue;
    const html = template.innerHTML;
    gapFillers.push((plain, marked) => {
      template.innerHTML = html;
      for (const element of template.content.querySelectorAll("*")) {
        for (const attribute of element.attributes) attribute.value = plain(attribute.value);
      }
      template.innerHTML = marked(template.innerHTML);
    });
  }
  for (const element of frame.querySelectorAll("*")) {
    for (const node of [...element.attributes, ...element.childNodes]) {
      const text = node.nodeValue ?? "";
      if (!text.includes("{{")) continue;
      const isAllContent = node instanceof Text && element.childNodes.length === 1;
      gapFillers.push((plain, marked) => {
        if (isAllContent) element.innerHTML = marked(text);
        else node.nodeValue = plain(text);
      });
    }
  }
}

function fillGaps() {
  const [english, chosen] = ["en", document.documentElement.lang].map(wordsOf);
  /** @type {Fill} */
  const plain = (text) => text.replace(GAP, (gap, key) => chosen.get(key) ?? english.get(key) ?? gap);
  /** @type {Fill} */
  const marked = (text) => text.replace(GAP, (gap, key) => chosen.get(key) ?? `<span lang="en">${plain(gap)}</span>`);
  for (const fill of gapFillers) fill(plain, marked);
}
