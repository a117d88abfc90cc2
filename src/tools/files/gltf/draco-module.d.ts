// The package's own entry would bring its encoder too.
declare module "draco3dgltf/draco_decoder_gltf_nodejs.js" {
  export { createDecoderModule as default } from "draco3dgltf";
}
