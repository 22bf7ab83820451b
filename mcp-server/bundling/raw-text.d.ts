/** A Markdown file's text, which the build puts into the bundle. List the file in `inputs` of manifest.cjs. */
declare module "*.md?raw" {
  const text: string;
  export default text;
}
