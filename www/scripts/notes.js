// Short texts that outlast a reload and a closed tab: the class board, a pupil's bet and code,
// and whether the hint has been shown.

/**
 * @param {string} name
 * @returns {string | undefined}
 */
function keptNote(name) {
  try {
    return localStorage.getItem(name) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} name
 * @param {string} text
 */
function keepNote(name, text) {
  try {
    localStorage.setItem(name, text);
  } catch {
    // The board still has its address, a pupil's number leads to the same result, and the hint shows again.
  }
}
