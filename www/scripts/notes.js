// Short texts that outlast a reload and a closed tab: the class board, and a pupil's bet and code.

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
    // The board still has its address, and a pupil's number leads to the same result again.
  }
}
