import { expectAccessible } from "./accessibility.js";
import { expect, test } from "./fixtures.js";

/** Prints to a file in the test's output, to look at, and counts the sides. */
async function printedSides(page, name, format) {
  const pdf = await page.pdf({ format, path: test.info().outputPath(`${name}-${format}.pdf`) });
  return pdf.toString("latin1").match(/\/Type \/Page\b/g).length;
}

for (const lang of ["en", "de"]) {
  for (const audience of ["teachers", "pupils"]) {
    test(`the lesson for ${audience} in ${lang} is accessible, and prints on two sides`, async ({ page }) => {
      await page.goto(`#view=lesson&for=${audience}&lang=${lang}`);
      await expect(page.locator("main h2")).toBeVisible();
      await expect(page.locator("main [lang=en]")).toHaveCount(0);
      await expect(page.locator(".answers")).toHaveCount(audience === "teachers" ? 1 : 0);
      await expectAccessible(page);
      for (const format of ["A4", "Letter"]) expect(await printedSides(page, audience, format)).toBe(2);
      await page.emulateMedia({ media: "print" });
      await expect(page.locator(".site-address")).toBeVisible();
      await expect(page.locator(".masthead")).toBeHidden();
      await expect(page.locator("main h2")).toHaveCSS("color", "rgb(0, 0, 0)");
      await expect(page.locator("main .not-on-the-web")).toBeVisible();
    });
  }
}

for (const lang of ["en", "de"]) {
  test(`a sheet in ${lang} is at most 225 mm high, and has a line for a name`, async ({ page }) => {
    const pixels = (millimetres) => (millimetres * 96) / 25.4;
    // A4 between the margins, which is narrower than Letter.
    await page.setViewportSize({ width: Math.floor(pixels(182)), height: 900 });
    await page.emulateMedia({ media: "print" });
    await page.goto(`#view=lesson&for=pupils&lang=${lang}`);
    await expect(page.locator(".sheet header .blanks")).toHaveText("Name");
    for (const sheet of await page.locator(".sheet").all())
      expect((await sheet.boundingBox()).height).toBeLessThanOrEqual(pixels(225));
  });
}

test("the main menu leads to the notes, and they to the worksheet and the board", async ({ page }) => {
  await page.goto("#view=lesson");
  await expect(page).toHaveURL(/#view=lesson&for=teachers$/);
  await page.getByRole("link", { name: "Open the worksheet" }).click();
  await expect(page).toHaveTitle(/^Worksheet/);
  await page.getByRole("navigation").getByRole("link", { name: "For teachers" }).click();
  await page.getByRole("link", { name: "Open the class board" }).click();
  await expect(page.locator("main h2")).toHaveText(/^Class experiment \d\d$/);
  await page.goto("#view=lesson&for=parents");
  await expect(page.getByRole("alert")).toContainText("not for “parents”");
  await expect(page.locator(".answers")).toBeVisible();
});

test("each task has its own QR code and room to write", async ({ page }) => {
  await page.goto("#view=lesson&for=pupils");
  await expect(page.locator("section + .lines")).toHaveCount(5);
  const codes = await page.locator("section .qr path").evaluateAll((all) => all.map((it) => it.getAttribute("d")));
  expect(new Set(codes.filter(Boolean)).size).toBe(5);
});

test("every link of the lesson opens the view that it names", async ({ page }) => {
  const links = new Set();
  for (const audience of ["teachers", "pupils"]) {
    await page.goto(`#view=lesson&for=${audience}`);
    await expect(page.locator(audience === "teachers" ? ".answers" : ".worksheet")).toBeVisible();
    for (const link of await page.locator("main a[href^='#']").all()) links.add(await link.getAttribute("href"));
  }
  expect(links.size).toBeGreaterThan(5);
  for (const link of links) {
    await page.goto(link);
    await expect(page.locator("html")).toHaveAttribute("data-view", link.match(/view=(\w+)/)[1]);
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});

test("the answer on competition is what that task's link shows", async ({ page }) => {
  await page.goto("#view=lesson");
  const quoted = page.locator(".answers li:nth-child(4) b");
  await expect(quoted).toHaveCount(2);
  const [shared, contested] = await quoted.allTextContents();
  await page.getByRole("link", { name: "Open the worksheet" }).click();
  await page.getByRole("link", { name: "4. Change a rule" }).click();
  await expect(page.locator(".finding")).toContainText(`${shared} meals`);
  await page.getByRole("radio", { name: "competitive" }).check();
  await expect(page.locator(".finding")).toContainText(`${contested} meals`);
});
