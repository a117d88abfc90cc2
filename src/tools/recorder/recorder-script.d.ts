/** The bookmarklet's script, from scripts/recorder-plugin.ts. */
declare module "virtual:recorder-script" {
  const script: string;
  export default script;
}
