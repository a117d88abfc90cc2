// The peer as a page of its own, for its weight and its time to a first frame.
import { createThreeScene } from "./three-scene";

const canvas = Object.assign(document.createElement("canvas"), { width: 800, height: 600 });
document.body.append(canvas);
createThreeScene(canvas, "book")(0);
Object.assign(window, { blendLab: { ready: Promise.resolve() } });
