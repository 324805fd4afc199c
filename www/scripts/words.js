// Puts the words of www/words into the templates, wherever they have a {{key}}.

/** @returns {Map<string, string>} each language's file, by its code */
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
 * @param {readonly string[]} tags like de-AT, the best first
 * @returns {string | undefined} the first of their languages that the page has
 */
function languageFor(tags) {
  return tags.map((tag) => tag.trim().toLowerCase().split(/[-_]/)[0]).find((code) => wordFiles().has(code));
}

/** @returns {string} the English file, and then that of the page's language */
function pageWords() {
  return [...new Set(["en", document.documentElement.lang])].map((code) => wordFiles().get(code)).join("\n");
}

function fillTemplates() {
  const [english, chosen] = ["en", document.documentElement.lang].map(wordsOf);
  const gap = /\{\{([\w.-]+)\}\}/g;
  /** @type {(gap: string, key: string) => string} */
  const plain = (gap, key) => chosen.get(key) ?? english.get(key) ?? gap;
  /** @type {(gap: string, key: string) => string} */
  const marked = (gap, key) => chosen.get(key) ?? `<span lang="en">${plain(gap, key)}</span>`;
  for (const template of document.querySelectorAll("template")) {
    for (const element of template.content.querySelectorAll("*")) {
      for (const attribute of element.attributes) attribute.value = attribute.value.replace(gap, plain);
    }
    template.innerHTML = template.innerHTML.replace(gap, marked);
  }
}
