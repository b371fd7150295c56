/** A page of the manual, which the build turns into HTML. */
declare module "*.md?html" {
  const html: string;
  export default html;
}
