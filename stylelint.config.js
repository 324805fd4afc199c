// Holds the styles to their tokens and breakpoints, and to the oldest browsers that the README names.

/** The least widths at which the layout changes, in pixels at the usual font size. */
const WIDTHS = [
  480, // Wider than an upright phone
  640, // A phone on its side: all tabs, and the lab's plots in pairs
  720, // A tablet: two columns
  900, // Buttons with labels, and the board beside its QR code
  1000, // The lab fits the screen
  1100, // Every view does
  1250, // The lab's open settings fit beside its plots
  1700, // Larger type
];
/** Taller than a phone on its side, a laptop, and an upright tablet. */
const HEIGHTS = [500, 600, 900];

// They are written in em, so that a larger default font gets the layout of a smaller screen.
const from = (lengths) => lengths.map((length) => `${length / 16}em`);
const below = (lengths) => lengths.map((length) => `${(length / 16 - 0.01).toFixed(2)}em`);

export default {
  plugins: ["stylelint-plugin-use-baseline"],
  rules: {
    "media-feature-name-value-allowed-list": {
      "min-width": from(WIDTHS),
      "max-width": below(WIDTHS),
      "min-height": from(HEIGHTS),
      "max-height": below(HEIGHTS),
    },
    // A size is a token of base.css, unless it follows the text around it or the screen.
    "declaration-property-value-disallowed-list": {
      "/^font(-size)?$/": [/^(\d+ )?[\d.]+rem/],
      "/^(row-|column-)?gap$/": [/^(\S+ )?[\d.]+(r?em|px)/],
    },
    // Chrome 96 was the last of 2021, so it has whatever all browsers had by the end of that year.
    // Anything newer belongs within @supports.
    "plugin/use-baseline": [
      true,
      {
        available: 2021,
        // Chrome 96, Firefox 98 and Safari 16.4 have these, though some browser of 2021 did not.
        ignoreSelectors: ["focus-visible", "backdrop"],
        ignoreProperties: {
          appearance: ["none"],
          contain: ["size", "layout"],
          outline: ["solid"],
          "overflow-wrap": ["anywhere"],
          // Safari has it with a prefix, which stands beside it.
          "user-select": ["none"],
        },
      },
    ],
  },
};
