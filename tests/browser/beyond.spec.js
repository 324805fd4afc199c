import { readFileSync } from "node:fs";
import {
  button,
  download,
  expect,
  expectValue,
  forage,
  forSpreadsheet,
  test,
  trainNatively,
  type,
} from "./fixtures.js";

const QUESTIONS = {
  learners: ["learner_fraction", "fixed_policy"],
  kinds: ["second_fraction", "second_range"],
  patches: ["patches", "patch_spread"],
  drift: ["target_speed"],
  near: ["near_range"],
  history: ["ramp_length", "ramp_range"],
};
const MIX =
  "#view=lab&episodes=6&seed=4&learner_fraction=0.6&fixed_policy=follow&second_fraction=0.3" +
  "&patches=4&target_speed=0.1&near_range=3&ramp_length=2";

const shownFields = (page) =>
  page.locator(".field:visible").evaluateAll((fields) => fields.map((field) => field.dataset.setting));

test("a question's fields come to the top with its preset, and leave with it", async ({ page }) => {
  await page.goto("#view=lab&episodes=1&seed=1");
  await expectValue(page, "episode", 1);
  const plain = await shownFields(page);
  expect(plain).toEqual(["visual_range"]);
  for (const [preset, fields] of Object.entries(QUESTIONS)) {
    await page.locator("[name=preset]").selectOption(preset);
    await expect(page).toHaveURL(new RegExp(`&${fields[0]}=`));
    expect(await shownFields(page)).toEqual([...fields, ...plain]);
  }
  await type(page, "ramp_length", "0");
  await expect(page.locator("[name=ramp_length]")).toBeFocused();
  await page.locator("[name=preset]").selectOption("quick");
  expect(await shownFields(page)).toEqual(plain);
});

test("a question's fields come back with its run", async ({ page }) => {
  await page.goto("#view=lab&episodes=1&seed=1&target_speed=0.1");
  await expectValue(page, "episode", 1);
  await page.locator("[name=preset]").selectOption("quick");
  await expect(page.locator("[name=target_speed]")).toBeHidden();
  await button(page, /Back to the last run/).click();
  await expect(page.locator("[name=target_speed]")).toBeVisible();
});

test("all six at once give the command's bits, and each group is shown apart", async ({ page }) => {
  await page.goto(MIX);
  const native = trainNatively(MIX);
  await expectValue(page, "fingerprint", native.fingerprint);
  await expect(page.locator("[name=group] option")).toHaveCount(4);
  for (const group of native.groups)
    await expect(page.locator("#group-efficiencies")).toContainText(group.efficiency.toFixed(4));
  await page.getByRole("radio", { name: "Follow", exact: true }).check();
  for (const key of ["fixed", "second", "near"]) await expect(page.locator(`.${key}-key`)).toBeVisible();
});

test("each question has a figure with the command's answer and data, and a population that plays", async ({ page }) => {
  const answers = forage("claims", "--beyond").trim().split("\n\n");
  for (const [index, figure] of Object.keys(QUESTIONS).entries()) {
    await page.goto(`#view=figures&figure=${figure}`);
    await expect(page.locator(".figure h2")).toContainText("Beyond the paper.");
    await expect(page.locator(".answer:visible")).toHaveText(answers[index].split("** ")[1].replaceAll("_", ""));
    await expect(page.locator(".step")).toContainText("step");
    await page.locator(".figure-options summary").click();
    const native = test.info().outputPath("native.csv");
    forage("figure", figure, "--out", native);
    expect((await download(page, "Data (CSV)")).text).toBe(forSpreadsheet(readFileSync(native, "utf8")));
  }
});
