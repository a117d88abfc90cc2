import { BufferUtils } from "@gltf-transform/core";
import type { DecoderModule } from "draco3dgltf";
import wasmAddress from "draco3dgltf/draco_decoder_gltf.wasm?inline";
import createDecoder from "draco3dgltf/draco_decoder_gltf_nodejs.js";

/** The decoder carries its WebAssembly, so it fetches nothing. A new one each time, as a bad file can wreck it. */
export const loadDraco = (): Promise<DecoderModule> =>
  createDecoder({ wasmBinary: BufferUtils.createBufferFromDataURI(wasmAddress), printErr: () => {} });
