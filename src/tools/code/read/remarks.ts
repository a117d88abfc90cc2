// All that the reader says beside a line, other than the settings it gives. `{}` stands for a remark's detail.

/** Each completes "Not read: …". */
const REASONS = {
  unrecognised: "",
  inSentence: "it seems to be part of a sentence",
  cutOff: "the text is cut off here",
  omittedLines: "the lines left out here may set other members",
  omittedArguments: "the text leaves out arguments of {}",
  removedByDiff: "the diff takes it out",
  earlierExample: "line {} sets it again, perhaps as another example",
  otherApi: "it seems to be apart from the code that was read, or another API's",
  laterIfArm: "the lab takes the first arm of an #if",
  jsx: "the lab does not read JSX",
  strayBranch: "the lab has not followed this branch, and may have joined its paths",
  incomplete: "it settles nothing without the rest of its state",
  helperCall: "this {} seems to be a helper's, with arguments of its own",
  otherTarget: "the lab has only {} 0",
  otherFogParameter: "the lab has no such fog parameter",
  signedDistance: "the lab has no signed distance",
  unknownState: "the text does not say which state this is",
  undescribedState: "the text does not describe this {} state",
  surfaceShader: "Unity makes this surface shader's Blend and ZWrite from these options",
  usePass: "this pass's state is in another shader",
  fogBlock: "the lab does not read ShaderLab's Fog block",
  unclearFogColor: "the lab cannot tell which of these is the fog's colour",
  unclearUniform: "the lab cannot tell what {} does to the fog",
  unknownOperation: "the fog depends on {}, which the lab cannot follow",
  noDistance: "the lab cannot follow the fog's weight back to a distance",
  severalDistances: "the fog depends on more than one distance",
  constantWeight: "the lab finds no change with distance in it",
  longFormula: "the fog's formula is too long for the lab",
};

const COMMENTS = {
  fromSentence: "Taken from a sentence, which may only mention it.",
  onePath: "The lab follows only this path.",
  eachPath: "The lab follows each path.",
  earlyExit: "The lab follows only the path past this.",
  notTaken: "Not taken, by the values that the text gives.",
  readsBack: "Reads the state back.",
  restores: "Puts a saved state back.",
  cleansUp: "Cleans up.",
  zeroes: "Sets every member to 0.",
  creates: "Creates the state.",
  binds: "Binds a {}.",
  guessedDepthState: "A guess: the text does not say which depth state goes with the blending.",
  guessedComponent: "Taken as the colour's, though it may be alpha's.",
  clamped: "Clamped: {}.",
  unclampedWeight: "The weight is not clamped to 0..1, and the lab clamps it.",
  unusedConstant: "The constant is not known, and no factor reads it.",
  constantAlpha: "The lab cannot read the constant's colour and its alpha at once, and takes the alpha.",
  anyStage: "Leaves the fog's stage to the driver.",
  lostFraction: "glFogi drops the fraction. Use glFogf.",
  separateAlpha: "Alpha has its own factors.",
  sharedAlpha: "Alpha uses the colour's factors.",
  unusedAlpha: "No effect while SEPARATEALPHABLENDENABLE is off.",
  unusedVertexFog: "No effect: table fog wins over vertex fog.",
  unusedRangeFog: "No effect: table fog has no range distance.",
  noFogMode: "No {} fog.",
  onlySorts: "Beside this blending, it only says when the mesh is drawn.",
  unusedFactor: "No effect unless blending is CustomBlending.",
  takesFog: "Takes the scene's fog.",
  ownFogColor: "Gives this draw its own fog colour.",
  takesNoFog: "Takes no fog.",
  unattachedFog: "Taken as the scene's fog, though the text does not put it in scene.fog.",
};

export type Reason = keyof typeof REASONS;
export type Comment = keyof typeof COMMENTS;

export interface Remark {
  kind: Reason | Comment;
  detail?: string | number;
}

export const isReason = (kind: Remark["kind"] | undefined): kind is Reason =>
  kind !== undefined && kind in REASONS;

export function sentenceOf({ kind, detail }: Remark): string {
  const template = isReason(kind) ? `Not read${REASONS[kind] && ": "}${REASONS[kind]}.` : COMMENTS[kind];
  return template.replace("{}", () => String(detail));
}
