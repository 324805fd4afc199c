// Foraging Lab: <foraging-lab> shows parts of the lab in your own page. See example.html beside this file.

(() => {
  if (customElements.get("foraging-lab")) return;

  const address = /** @type {HTMLScriptElement | null} */ (document.currentScript)?.src ?? "";
  if (!/^http/.test(address)) throw new Error("Load embed.js from its site with a plain <script src>, not inlined.");
  const SITE = new URL(".", address);
  /** Attributes of HTML, of frameworks and of the element itself. Every other one is a key of the link. */
  const NOT_IN_LINK =
    /^(id|class|style|title|hidden|slot|part|role|is|dir|inert|translate|tabindex|width|height|src|paused|embed)$|^(aria-|data-|on|item|x-|v-|ng-|[^a-z])/;
  const PATIENCE_MS = 30_000;
  const TEXTS = {
    en: ["Foraging Lab could not be reached at", "This file could not be loaded:"],
    de: ["Foraging Lab ist nicht erreichbar unter", "Diese Datei ließ sich nicht laden:"],
  };
  const STYLES = `
    :host { display: block; overflow: hidden }
    :host([hidden]), [hidden], slot, .failed .room { display: none }
    .whole, .room { position: relative; height: 100%; min-height: inherit; max-height: inherit }
    .whole.failed { overflow: auto }
    .spacer { width: 300px; height: 300px }
    iframe { position: absolute; inset: 0; width: 100%; height: 100%; border: 0 }
    p { margin: 0 0 0.5em; padding: 0.5em; border-left: 3px solid #c9302c; font: 14px/1.4 system-ui; overflow-wrap: anywhere }
    .failed slot { display: block }
    @media print { .with-content :is(.room, p) { display: none } .with-content slot { display: block } }`;

  /**
   * @param {string} tag
   * @param {object} properties
   * @param {Node[]} children
   * @returns {HTMLElement}
   */
  function create(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  class ForagingLab extends HTMLElement {
    /** @type {ForagingLabState} */
    #state = { settings: null, episode: null, efficiency: null, clark_evans: null, fingerprint: null };
    #spacer = create("div", { className: "spacer" });
    #room = create("div", { className: "room" }, this.#spacer);
    #message = create("p", { hidden: true });
    #slot = create("slot", { onslotchange: () => this.#noteContent() });
    #whole = create("div", { className: "whole" }, this.#message, this.#room, this.#slot);
    /** @type {HTMLIFrameElement | undefined} */
    #frame;
    #isReady = false;
    #isNear = false;
    #isOnScreen = false;
    #patience = 0;
    #watch = 0;
    /** @type {boolean | undefined} nothing leaves it to the reader's system */
    #isPlaying;
    /** @type {{ src: string | null, number: number, file?: File }} */
    #source = { src: null, number: 0 };
    #lastOrder = "";
    #observers = [
      new IntersectionObserver(
        (changes) => {
          this.#isNear ||= changes.some((change) => change.isIntersecting);
          this.#update();
        },
        { rootMargin: "300px" },
      ),
      new IntersectionObserver((changes) => {
        this.#isOnScreen = changes[changes.length - 1].isIntersecting;
        clearInterval(this.#watch);
        // No event tells of a slide that fades away, or of an article that changes its colours.
        if (this.#isOnScreen) this.#watch = setInterval(() => this.#update(), 500);
        this.#update();
      }),
    ];

    constructor() {
      super();
      const shadow = this.attachShadow({ mode: "open" });
      shadow.append(this.#whole);
      this.#message.setAttribute("role", "alert");
      // A Content-Security-Policy may forbid the element, and older browsers lack the sheet.
      if (shadow.adoptedStyleSheets) {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync(STYLES);
        shadow.adoptedStyleSheets = [sheet];
      } else shadow.append(create("style", { textContent: STYLES }));
      new MutationObserver(() => this.#update()).observe(this, { attributes: true });
    }

    static observedAttributes = ["paused"];

    attributeChangedCallback() {
      this.#setPlaying(!this.hasAttribute("paused"));
    }

    connectedCallback() {
      addEventListener("message", this.#receive);
      for (const observer of this.#observers) observer.observe(this);
    }

    disconnectedCallback() {
      removeEventListener("message", this.#receive);
      for (const observer of this.#observers) observer.disconnect();
      clearInterval(this.#watch);
      this.#isNear = false;
      this.#dropFrame();
    }

    get state() {
      return this.#state;
    }

    play() {
      if (this.hasAttribute("paused")) this.removeAttribute("paused");
      else this.#setPlaying(true);
    }

    pause() {
      this.setAttribute("paused", "");
    }

    /** @param {boolean} isPlaying */
    #setPlaying(isPlaying) {
      this.#isPlaying = isPlaying;
      this.#send("playing", isPlaying);
    }

    #noteContent() {
      this.#whole.classList.toggle("with-content", this.children.length > 0 || Boolean(this.textContent?.trim()));
    }

    /** @returns {string} */
    #link() {
      const pairs = new Map();
      for (const { name, value } of this.attributes) {
        if (!NOT_IN_LINK.test(name)) pairs.set(name.replaceAll("-", "_"), value);
      }
      const view = pairs.get("view") ?? (pairs.has("figure") ? "figures" : "lab");
      if (!pairs.has("parts")) pairs.set("parts", view === "lab" ? "arena" : view === "figures" ? "figure" : "");
      return [...pairs].map((pair) => pair.map(encodeURIComponent).join("=")).join("&");
    }

    /** @returns {string} the theme that can be read on the article's ground, which shows through */
    #theme() {
      const asked = this.getAttribute("theme")?.trim().toLowerCase();
      if (asked === "light" || asked === "dark") return asked;
      const colour = getComputedStyle(this).color;
      const [first, second, third] = (colour.match(/[\d.]+/g) ?? []).map(Number);
      // Other notations begin with the lightness, out of 100 or of 1.
      const isLight = /^rgb/.test(colour) ? first + second + third > 450 : first > (/^l/.test(colour) ? 60 : 0.6);
      return isLight ? "dark" : "light";
    }

    /** @returns {string} */
    #language() {
      return this.closest("[lang]")?.getAttribute("lang") ?? "";
    }

    #update() {
      if (!this.#isNear) return;
      const src = this.getAttribute("src") || null;
      if (src !== this.#source.src) this.#fetch(src);
      if (src && !this.#source.file) return;
      const theme = this.#theme();
      this.#frame ??= this.#makeFrame();
      // A frame is see-through only if both sides of it have the same scheme.
      this.#frame.style.colorScheme = theme;
      this.#frame.title = this.title || this.getAttribute("aria-label") || "Foraging Lab";
      const isShown = this.checkVisibility?.({ checkOpacity: true, checkVisibilityCSS: true }) ?? true;
      const order = {
        link: this.#link(),
        file: this.#source.file,
        fileNumber: this.#source.number,
        theme,
        language: this.#language(),
        isSeen: this.#isOnScreen && isShown,
      };
      if (!this.#isReady || JSON.stringify(order) === this.#lastOrder) return;
      this.#lastOrder = JSON.stringify(order);
      this.#send("order", order);
    }

    /** @param {string | null} src */
    async #fetch(src) {
      const source = { src, number: this.#source.number + 1 };
      this.#source = source;
      this.#fail("");
      if (!src) return;
      try {
        const response = await fetch(src);
        if (!response.ok) throw new Error(String(response.status));
        // The name of an h_matrix holds its settings.
        const path = /^(data|blob):/.test(src) ? "src" : new URL(src, document.baseURI).pathname;
        const file = new File([await response.blob()], decodeURIComponent(path.slice(path.lastIndexOf("/") + 1)));
        Object.assign(source, { file });
        this.#update();
      } catch (error) {
        if (source !== this.#source) return;
        this.#dropFrame();
        this.#fail(`${this.#texts()[1]} ${src.slice(0, 200)} (${/** @type {Error} */ (error).message})`);
      }
    }

    /** @returns {HTMLIFrameElement} */
    #makeFrame() {
      const giveUpAfter = (/** @type {number} */ delay) => {
        clearTimeout(this.#patience);
        if (!this.#isReady) this.#patience = setTimeout(() => this.#fail(`${this.#texts()[0]} ${SITE}`), delay);
      };
      giveUpAfter(PATIENCE_MS);
      // The page speaks before it has loaded, so one that has loaded in silence is an error page.
      const frame = create("iframe", { src: `${SITE}#embed=element`, onload: () => giveUpAfter(2000) });
      this.#room.append(frame);
      return /** @type {HTMLIFrameElement} */ (frame);
    }

    #dropFrame() {
      clearTimeout(this.#patience);
      this.#frame?.remove();
      this.#frame = undefined;
      this.#isReady = false;
    }

    /** @returns {string[]} */
    #texts() {
      return /^de/i.test(this.#language()) ? TEXTS.de : TEXTS.en;
    }

    /** @param {string} message Without one, all is well again. */
    #fail(message) {
      Object.assign(this.#message, { textContent: message, hidden: !message });
      this.#whole.classList.toggle("failed", Boolean(message));
      if (message) this.dispatchEvent(new CustomEvent("problem", { detail: message, bubbles: true }));
    }

    /**
     * @param {"order" | "playing"} kind
     * @param {unknown} detail
     */
    #send(kind, detail) {
      if (this.#isReady) this.#frame?.contentWindow?.postMessage({ foragingLab: kind, detail }, SITE.origin);
    }

    /** @param {MessageEvent} message */
    #receive = ({ source, origin, data }) => {
      if (!source || source !== this.#frame?.contentWindow || origin !== SITE.origin) return;
      const { foragingLab: kind, detail } = data ?? {};
      if (kind === "ready") {
        clearTimeout(this.#patience);
        this.#isReady = true;
        this.#lastOrder = "";
        this.#fail("");
        if (this.#isPlaying !== undefined) this.#send("playing", this.#isPlaying);
        this.#update();
      }
      if (kind === "height") this.#spacer.style.height = `${Number(detail)}px`;
      if (kind === "leave-keys") {
        this.#frame?.blur();
        window.focus();
      }
      if (kind === "state") this.#state = detail;
      if (kind === "state" || kind === "problem") this.dispatchEvent(new CustomEvent(kind, { detail, bubbles: true }));
    };
  }

  customElements.define("foraging-lab", ForagingLab);
})();
