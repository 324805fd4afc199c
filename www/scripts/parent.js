// Talks with the <foraging-lab> element that has embedded this page. www/embed/embed.js is the other end.
//
// Only the parent is obeyed. It is told what is on show, and nothing that the browser has stored.

/**
 * All that the element wants. It sends the whole of it at each change.
 * @typedef {object} Order
 * @property {string} link what its attributes say, options included
 * @property {File} [file] what its `src` names
 * @property {number} fileNumber goes up with each file
 * @property {string} theme that of the article around it
 * @property {string} language likewise
 * @property {boolean} isSeen
 */

/** @type {Order | undefined} */
let order;
/** @type {boolean | undefined} */
let playingWish;
/** Where messages to the parent go. Until it has spoken, it is told only that this page is there. */
let parentsOrigin = "";
/** What the program has been given to follow. */
let followedOrder = "";
/** An order waits for the one before it, which may be fetching a language. */
let obeying = Promise.resolve();

/** @returns {string | undefined} */
function parentsLink() {
  if (order) followedOrder = essenceOf(order);
  return order?.link;
}

/** @returns {File | undefined} */
function parentsFile() {
  return order?.file;
}

/** @returns {string | undefined} */
function articlesTheme() {
  return order?.theme;
}

/** @returns {string | undefined} */
function articlesLanguage() {
  return order?.language;
}

/** @returns {boolean | undefined} nothing until somebody has said, and then the system's setting counts */
function wishToPlay() {
  return playingWish;
}

/** @param {boolean} isPlaying */
function setWishToPlay(isPlaying) {
  playingWish = isPlaying;
  dispatchEvent(new Event("playingchange"));
}

/**
 * @param {"state" | "problem" | "height" | "leave-keys"} kind
 * @param {unknown} [detail]
 */
function tellParent(kind, detail) {
  if (parentsOrigin) parent.postMessage({ foragingLab: kind, detail }, parentsOrigin);
}

/** @param {string} json */
function tellState(json) {
  tellParent("state", JSON.parse(json));
}

/**
 * @param {Order} order
 * @returns {string} what in it concerns the view. A change of theme or of parts must not restart a training.
 */
function essenceOf({ link, fileNumber }) {
  const pairs = link.split("&").filter((pair) => !OPTION_NAMES.includes(pair.split("=")[0]));
  return `${fileNumber} ${pairs.sort().join("&")}`;
}

/**
 * @param {Order} order
 * @returns {Map<string, string>} whatever it says, the page stays embedded
 */
function optionsOf({ link }) {
  return new Map([...optionsIn(link), ["embed", "element"]]);
}

async function obeyOrder() {
  if (!order) return;
  const [hadFault, before] = [faultOfOptions(), options];
  await changeOptions(optionsOf(order), () => {
    if (order && essenceOf(order) !== followedOrder) dispatchEvent(new Event("parentlinkchange"));
    else if (hadFault && !faultOfOptions()) document.getElementById("problem")?.setAttribute("hidden", "");
  });
  if ([...options].join() !== [...before].join()) showFault(faultOfOptions());
}

/** @returns {Promise<void>} ends when the page may start: an element's page waits for its first order */
function listenToParent() {
  if (parent === window || options.get("embed") !== "element") return Promise.resolve();
  const obeySoon = () => {
    obeying = obeying.then(obeyOrder);
  };
  addEventListener("programstart", obeySoon);
  return new Promise((start) => {
    addEventListener("message", ({ source, origin, data }) => {
      if (source !== parent) return;
      if (data?.foragingLab === "playing") setWishToPlay(data.detail === true);
      if (data?.foragingLab !== "order") return;
      const { link, file, fileNumber, theme, language, isSeen } = data.detail ?? {};
      const isFirst = !order;
      order = {
        link: String(link),
        file: file instanceof File ? file : undefined,
        fileNumber: Number(fileNumber),
        theme: String(theme),
        language: String(language),
        isSeen: isSeen === true,
      };
      // A page from a disk has no origin that could be named.
      parentsOrigin = /^https?:/.test(origin) ? origin : "*";
      noteWhetherSeen();
      if (hasProgramStarted) return obeySoon();
      if (!isFirst) return;
      options = optionsOf(order);
      applyOptions();
      whenParsed().then(passProblemsOn);
      start();
    });
    parent.postMessage({ foragingLab: "ready" }, "*");
  });
}

function passProblemsOn() {
  new MutationObserver((changes) => {
    const places = changes.map(({ target }) => target).filter((target) => target instanceof Element);
    for (const place of new Set(places)) {
      if (place.matches("#problem p, #not-started") && place.textContent) tellParent("problem", place.textContent);
    }
  }).observe(document.body, { childList: true, subtree: true });
}
