import { expect, test } from "vitest";
import { DEFAULTS } from "../model/settings/settings";
import { readQuery, writeQuery } from "../saved/link";
import { readSettingsFile, writeSettingsFile } from "../saved/settings-file";
import { closeDiagnosis, openDiagnosis, tryFix } from "../tools/diagnosis/open";
import { chooseState, editCode, pastedIn } from "../tools/code/pasted";
import { findExperiment, recipeOf, setupOf } from "../tools/gallery/experiments";
import { Lab } from "./lab";
import { formulaForSlider } from "./panel/slider-formula";

const labWith = (id) =>
  new Lab({ time: 0, ...(id ? setupOf(findExperiment(id)) : { settings: DEFAULTS, comparison: null }) });
const words = (lab) => [lab.describe("a").words, lab.describe("b").words];
const reloaded = (lab) => {
  const experiment = findExperiment(lab.experiment.value);
  return new Lab(readQuery(writeQuery(lab.moment), experiment && recipeOf(experiment)));
};
const ADDITIVE = "glEnable(GL_BLEND);\nglBlendFunc(GL_ONE, GL_ONE);\nglow.render();\n";
const RECORDING = { source: "recording", subject: {}, states: [], warnings: [], chosen: null };

test("a side keeps its words through a swap and a reload, until a setting that tells the sides apart changes", () => {
  const lab = labWith("linear-exp");
  const { a, b } = findExperiment("linear-exp").sides;
  lab.patch({ opacity: 0.2 });
  expect(words(lab)).toEqual([a, b]);
  lab.swapSides();
  expect(words(reloaded(lab))).toEqual([b, a]);
  lab.patch({ fog: { formula: "exp2" } });
  expect(words(lab)).toEqual([b, "as you have set it"]);
});

test("an experiment's settings never follow into another scene", () => {
  const lab = labWith("write-mask");
  lab.compare(null);
  const again = reloaded(lab);
  again.compare({ a: DEFAULTS, show: "split", divider: 0.5 });
  again.change({ scene: "panes" });
  expect(lab.settings.value.blend.writeMask).not.toBe("rgba");
  expect(again.settings.value.blend.writeMask).toBe("rgba");
});

test("a caption lasts through changes, links and files, and not through a reset", () => {
  const lab = labWith();
  lab.setCaption("Why <b>grey</b>?");
  lab.change({ scene: "panes" });
  expect(reloaded(lab).caption.value).toBe("Why <b>grey</b>?");
  expect(readSettingsFile(JSON.parse(writeSettingsFile(lab.moment))).caption).toBe("Why <b>grey</b>?");
  lab.reset({});
  expect(lab.caption.value).toBe("");
});

test("what changes nothing is no step", () => {
  const lab = labWith();
  lab.patch({ opacity: 0.2 });
  lab.reset({});
  lab.reset({});
  lab.compare(null);
  lab.undo();
  expect(lab.settings.value.opacity).toBe(0.2);
});

test("code and a recording stay open together, and Undo brings both back after a reset", () => {
  const lab = labWith();
  editCode(lab, ADDITIVE);
  openDiagnosis(lab, RECORDING);
  lab.reset({});
  expect(lab.diagnosis.value).toBeNull();
  lab.undo();
  const open = () => [pastedIn(lab).value?.text, lab.diagnosisFrom("recording")?.subject];
  expect(open()).toEqual([ADDITIVE, RECORDING.subject]);
  while (lab.steps.value.canUndo) lab.undo();
  expect(open()).toEqual([ADDITIVE, RECORDING.subject]);
  editCode(lab, " ");
  expect(open()).toEqual([undefined, RECORDING.subject]);
});

test("Undo brings back a card after a reset", () => {
  const [lab, card] = [labWith(), { name: "mine.json" }];
  lab.showCard(card);
  lab.reset({});
  expect(lab.card.value).toBeNull();
  lab.undo();
  expect(lab.card.value).toBe(card);
});

test("an edit keeps the chosen state, and Clear takes it and its fix out of the scene", () => {
  const lab = labWith();
  const text = `${ADDITIVE}glBlendFunc(GL_DST_COLOR, GL_ZERO);\nshadow.render();`;
  editCode(lab, text);
  const other = 1 - lab.diagnosis.value.chosen;
  chooseState(lab, other);
  editCode(lab, `// mine\n${text}`);
  expect(lab.diagnosis.value.chosen).toBe(other);
  tryFix(lab, lab.diagnosis.value, { fog: { apply: "blend-aware" } });
  tryFix(lab, lab.diagnosis.value, { order: "triangles" });
  closeDiagnosis(lab, "code");
  expect(lab.settings.value).toEqual(DEFAULTS);
});

test.each([
  [{ scene: "dawn" }, "exp2"],
  [{ fog: { formula: "exp2" } }, "exp2"],
  [{ fog: { formula: "exp" } }, "exp"],
])("from %j, Start and then Density come back to %s", (patch, formula) => {
  const lab = labWith();
  lab.patch(patch);
  lab.change({ "fog.formula": formulaForSlider(lab, "fog.start") });
  expect(formulaForSlider(lab, "fog.density")).toBe(formula);
});
