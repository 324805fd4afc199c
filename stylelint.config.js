// Holds the styles to the oldest browsers that the README names. Chrome 96 was the last of 2021, so it
// has whatever all browsers had by the end of that year. Anything newer belongs within @supports.

export default {
  plugins: ["stylelint-plugin-use-baseline"],
  rules: {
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
