// The types of embed.js, which defines the element <foraging-lab>.

/** What an element shows. A value that is not known yet is null. */
interface ForagingLabState {
  /** Every setting, by its name in links. */
  settings: Record<string, number | string> | null;
  /** The episodes that the foragers have been trained for. */
  episode: number | null;
  /** η: food for each forager and step, over the training's last episodes. */
  efficiency: number | null;
  /** R: about 1 for scattered foragers, and lower for crowds. */
  clark_evans: number | null;
  /** A hash of all that they have learned. */
  fingerprint: string | null;
}

interface ForagingLabEventMap extends HTMLElementEventMap {
  state: CustomEvent<ForagingLabState>;
  /** Its detail is the message that the element shows. */
  problem: CustomEvent<string>;
}

interface ForagingLabElement extends HTMLElement {
  /** The detail of the latest `state` event. */
  readonly state: ForagingLabState;
  /** Lets the arena and any training go on, also for a reader who prefers reduced motion. */
  play(): void;
  /** Holds both still, as the attribute `paused` does. */
  pause(): void;
  addEventListener<Kind extends keyof ForagingLabEventMap>(
    kind: Kind,
    listener: (this: ForagingLabElement, event: ForagingLabEventMap[Kind]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    kind: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
}

interface HTMLElementTagNameMap {
  "foraging-lab": ForagingLabElement;
}
