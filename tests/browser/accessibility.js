// The checks of accessibility and fit that several tests share.

import AxeBuilder from "@axe-core/playwright";
import { expect } from "./fixtures.js";

/**
 * @param {import("@playwright/test").Page} page
 * @returns {Promise<number[]>} how far it scrolls sideways, and down
 */
export const overflow = (page) =>
  page.evaluate(() => [
    document.documentElement.scrollWidth - innerWidth,
    document.documentElement.scrollHeight - innerHeight,
  ]);

export async function violations(page) {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  const found = await new AxeBuilder({ page }).withTags(tags).analyze();
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target)}`);
}

/**
 * Runs axe on the page as it is, and again on a small phone in the dark theme.
 * @param {import("@playwright/test").Page} page
 */
export async function expectAccessible(page) {
  const size = page.viewportSize();
  expect(await page.locator("body").innerText()).not.toMatch(/[{}]|NaN/);
  for (const [colorScheme, viewport] of [
    ["light", size],
    ["dark", { width: 320, height: 640 }],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    expect(await violations(page)).toEqual([]);
    expect((await overflow(page))[0]).toBe(0);
  }
  await page.setViewportSize(size);
}
