import { parseExpression } from "../../model/pipeline/expression/parse";
import { GLSL, printExpression } from "../../model/pipeline/expression/print";

export { paintPeeled } from "../transparency/peeling";
export { paintWeighted } from "../transparency/weighted";
export { paintDepth, paintFogFactor, paintOverdraw, paintWireframe } from "./views";

export const formulaInGlsl = (text: string): string => printExpression(parseExpression(text), GLSL);
