// The part of running a program that the page fetches only when Run is first pressed.
import { compilerFolder, cRoute } from "../../firmware/c/route.js";
import { isCompilerCached } from "../../firmware/c/toolchain.js";
import { routeOf } from "../../firmware/routes.js";

export { runProgram } from "../../firmware/run.js";

/** Whether running these files would fetch the C compiler. */
export async function needsCompiler(names: string[]): Promise<boolean> {
  return routeOf(names) === cRoute && !(await isCompilerCached(compilerFolder()));
}
