// Plain JavaScript, since the build reads it too.

/** The optional package that has the C compiler. */
export const CLANG = { package: "@yowasp/clang", version: "22.0.0-git20542-10", megabytes: 27 };
/** Its place on a site, beside the workers. */
export const COMPILER_FOLDER = `clang-${CLANG.version}`;
export const MANIFEST = "manifest.json";
export const INSTALL_CLANG = `npm install ${CLANG.package}@${CLANG.version}`;

/**
 * In Node, the path of the package's script, as seen from a module or from the working folder.
 * @param {string} moduleUrl
 * @returns {string | undefined}
 */
export function findClang(moduleUrl) {
  for (const from of [moduleUrl, `${process.cwd()}/`]) {
    try {
      return process.getBuiltinModule("node:module").createRequire(from).resolve(CLANG.package);
    } catch {}
  }
  return undefined;
}
