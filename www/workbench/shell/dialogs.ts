import type { BenchPanel } from "../panes/bench-panel.js";
import type { Bench } from "../state/bench.js";
import { fullWasm } from "../wasm.js";

/** Each dialog is fetched when it is first opened, and keeps what is in it from then on. */
export function connectDialogs(bench: Bench, holder: () => HTMLElement): void {
  async function made<Dialog extends BenchPanel>(kind: new () => Dialog): Promise<Dialog> {
    const known = [...holder().children].find((child): child is Dialog => child instanceof kind);
    const dialog = known ?? holder().appendChild(Object.assign(new kind(), { bench }));
    await dialog.updateComplete;
    return dialog;
  }
  const attempt = (act: () => Promise<unknown>): void => void bench.attempt("That could not be opened", act);
  bench.dialogs = {
    glass: (request) =>
      attempt(async () => {
        const [{ GlassMaker }] = await Promise.all([import("../own-glass/maker.js"), fullWasm()]);
        await (await made(GlassMaker)).open(request);
      }),
    driver: () =>
      attempt(async () => {
        const [{ DriverDialog }] = await Promise.all([import("../own-glass/driver-dialog.js"), bench.moveToFullWasm()]);
        await (await made(DriverDialog)).open();
      }),
    help: (topic) => attempt(async () => (await made((await import("../help/help.js")).Help)).open(topic)),
  };
}
