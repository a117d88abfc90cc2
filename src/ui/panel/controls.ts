// From a setting's declaration to its controls.
import type { Controller, GUI } from "lil-gui";
import { readTyped } from "../../saved/typed";
import { FACTORS, OPERATIONS } from "../../model/pipeline/blend";
import { PRESETS, type PresetName, presetLabel, presetPatch } from "../../model/settings/blend-presets";
import { messageOf } from "../../model/errors";
import {
  type ColorField,
  type Field,
  type NumberField,
  type Slider,
  UNIT,
  type Value,
  numberField,
} from "../../model/settings/field";
import { projectionOf } from "../../model/pipeline/camera";
import { type FogState, measureOf } from "../../model/pipeline/fog";
import { switchDistance } from "../../model/settings/fog-units";
import { toHex } from "../../model/math";
import { keysOf, mapValues } from "../../model/objects";
import { FIELDS, type Key, type Settings, valueAt } from "../../model/settings/settings";
import type { Gesture, Lab } from "../lab";
import { attempt, dismiss, notify } from "../notices";
import { type Binding, ColorController, MaskController, SliderController, type Typing } from "./controllers";
import { FormulaController } from "./formula-controller";
import { labelOf, withLabels } from "./layout";
import { formulaForSlider } from "./slider-formula";

const bind = <Bound>(get: () => Bound, set: (value: Bound) => void): Binding<Bound> => ({
  get value() {
    return get();
  },
  set value(next) {
    attempt(() => set(next));
  },
});

/** Fog figures in device z need other scales than those in world units. Perspective crowds it toward 1. */
const DEVICE_SLIDERS: Partial<Record<Key, Slider>> = {
  "fog.start": { ...UNIT, finestAt: "max" },
  "fog.range": { ...UNIT, finestAt: "min" },
  "fog.density": { min: 0.01, max: 20, log: true },
};

const sliderFor = (key: Key, { slider }: NumberField, { fog, camera }: Settings): Slider => {
  const device = measureOf(fog, projectionOf(camera)) === "device" ? DEVICE_SLIDERS[key] : undefined;
  return device && camera.projection === "orthographic"
    ? { ...device, finestAt: undefined }
    : (device ?? slider);
};

/** The picture follows each keystroke. All of them undo as one, and are taken back if the finished text is refused. */
function typingInto(lab: Lab, take: (text: string, gesture: Gesture) => void): Typing {
  let typing = {};
  const cancelTyping = (): void => lab.retract(typing);
  const type = (text: string, finished: boolean): void => {
    try {
      take(text, typing);
      if (finished) dismiss("input");
    } catch (error) {
      if (!finished) return;
      cancelTyping();
      notify("input", "error", withLabels(messageOf(error)));
    }
    if (finished) typing = {};
  };
  return { type, cancelTyping };
}

function addSlider(
  gui: GUI,
  lab: Lab,
  key: Key,
  field: NumberField,
  get: () => number,
  set: (value: number, gesture?: Gesture) => void,
  slider?: Slider,
): Controller {
  const scale = (): Slider => slider ?? sliderFor(key, field, lab.settings.peek());
  return new SliderController(gui, bind(get, set), {
    scale,
    integer: field.integer ?? false,
    ...typingInto(lab, (text, gesture) => set(Number(readTyped(labelOf(key), field, text)), gesture)),
  });
}

function addChoice(gui: GUI, binding: Binding<unknown>, options: Record<string, string>): Controller {
  return gui.add(
    binding,
    "value",
    Object.fromEntries(Object.entries(options).map(([value, label]) => [label, value])),
  );
}

/** The open list gives OpenGL's name too, where it differs. The closed control has room for one. */
function addOpenGlNames(controller: Controller, values: string[]): Controller {
  const specs: Partial<Record<string, { d3d: string; gl: string }>> = { ...FACTORS, ...OPERATIONS };
  for (const [index, option] of controller.domElement.querySelectorAll("option").entries()) {
    const spec = specs[values[index]];
    option.value = values[index];
    if (spec) controller.$widget.translate = false;
    if (spec && spec.gl !== spec.d3d) option.append(` · GL_${spec.gl}`);
  }
  return controller;
}

function addColor(
  gui: GUI,
  lab: Lab,
  key: Key,
  field: ColorField,
  get: () => number[],
  set: (value: Value, gesture?: Gesture) => void,
): Controller {
  // Text without an alpha keeps the present one.
  const take = (text: string, gesture?: Gesture): void =>
    set(readTyped(labelOf(key), { ...field, default: get() }, text), gesture);
  return new ColorController(
    gui,
    bind(() => toHex(get().slice(0, 3)), take),
    typingInto(lab, take),
  );
}

/** `slider` is another scale than the setting's own, for a world of another size. */
export function addControls(gui: GUI, lab: Lab, key: Key, slider?: Slider): Controller[] {
  const field: Field = FIELDS[key];
  const get = (): Value => valueAt(lab.settings.peek(), key);
  const set = (value: Value, gesture?: Gesture): void => {
    const settings = lab.settings.peek();
    if (key === "fog.distance") return lab.patch(switchDistance(settings, value as FogState["distance"]));
    const formula = formulaForSlider(lab, key);
    const slides = typeof value === "number" || Array.isArray(value);
    lab.change(
      { [key]: value, ...(formula && { "fog.formula": formula }) },
      gesture ?? (slides ? key : undefined),
    );
  };
  const list = (): number[] => get() as number[];
  const addItem = (index: number, item: NumberField, name: string): Controller =>
    addSlider(
      gui,
      lab,
      key,
      item,
      () => list()[index],
      (value, gesture) => set(list().with(index, value), gesture),
    ).name(`${field.label} ${name}`);

  switch (field.kind) {
    case "boolean":
      return [gui.add(bind(get, set), "value").name(field.label)];
    case "number":
      // A dropdown, because each count of lights is a shader of its own, and no slider may compile one.
      if (key === "lights") return [gui.add(bind(get, set), "value", [0, 1, 2, 3]).name(field.label)];
      return [addSlider(gui, lab, key, field, () => Number(get()), set, slider).name(field.label)];
    case "choice":
      return [
        addOpenGlNames(addChoice(gui, bind(get, set), field.options), Object.keys(field.options)).name(
          field.label,
        ),
      ];
    case "color": {
      const color = addColor(gui, lab, key, field, list, set).name(field.label);
      return field.default.length === 4 ? [color, addItem(3, numberField(UNIT), "alpha")] : [color];
    }
    case "point":
      return ["x", "y", "z"].map((axis, index) =>
        addItem(index, { ...field, kind: "number", default: 0 }, axis),
      );
    case "text": {
      const binding = bind(() => String(get()), set);
      const formula = new FormulaController(gui, binding, typingInto(lab, set));
      lab.resets.subscribe(() => formula.dropMistake());
      return [formula.name(field.label)];
    }
    case "mask":
      return [
        new MaskController(
          gui,
          bind(() => String(get()), set),
        ).name(field.label),
      ];
  }
}

export function addPresets(gui: GUI, lab: Lab): Controller {
  const names = keysOf(PRESETS);
  // lil-gui shows a value that is not among its options as it is.
  const present = (): string => {
    const label = presetLabel(lab.settings.peek());
    return names.find((name) => PRESETS[name].label === label) ?? label;
  };
  const binding = bind(present, (name) => lab.patch(presetPatch(name as PresetName)));
  return addChoice(
    gui,
    binding,
    mapValues(PRESETS, ({ label }) => label),
  ).name("Preset");
}
