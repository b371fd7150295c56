import { html, type TemplateResult } from "lit";
import type { Glass, SimulatorOptions } from "../../package/types.js";
import { bindings } from "../../package/wasm.js";
import { choices, entered } from "../../panels/controls.js";
import { pickFiles } from "../files/pick.js";
import { withReaders } from "../shell/input.js";
import type { Bench } from "../state/bench.js";
import { fullWasm } from "../wasm.js";
import { forgetGlass, keepGlass, keptGlasses, nameOf } from "./library.js";

type Item = [value: string, label: string, act: () => unknown];

/** The built-in glasses, the user's own, and what can be done with the one on the bench. */
export function glassMenu(bench: Bench): TemplateResult {
  const { glass = "digits" } = bench.work.options;
  const kept = keptGlasses();
  const text = typeof glass === "string" ? "" : JSON.stringify(glass);
  const own = text ? kept.find((it) => JSON.stringify(it.glass) === text) : undefined;
  const forget = (gone: NonNullable<typeof own>): void => {
    forgetGlass(nameOf(gone.glass));
    const undo = (): void => {
      keepGlass(gone);
      bench.tell(undefined);
    };
    bench.tell({
      text: `“${nameOf(gone.glass)}” is removed from the menu.`,
      actions: [{ label: "Undo", act: undo }],
    });
  };
  const use = async (chosen: Glass): Promise<void> => {
    const [{ useGlass }] = await Promise.all([import("./use.js"), fullWasm()]);
    useGlass(bench, chosen);
  };
  const items: (Item | false | undefined)[] = [
    ...(bindings.builtInGlasses() as string[]).map(
      (name): Item => [name, name, () => bench.setOptions({ glass: name as SimulatorOptions["glass"] })],
    ),
    typeof glass !== "string" && !own && ["own", nameOf(glass), () => {}],
    ...kept.map((it, index): Item => [it === own ? "own" : `kept ${index}`, nameOf(it.glass), () => use(it.glass)]),
    own?.source && [
      "edit",
      "Edit this glass…",
      () => bench.dialogs.glass({ source: own.source, name: nameOf(own.glass) }),
    ],
    own && ["forget", "Forget this glass", () => forget(own)],
    [
      "load",
      "Load JSON or SVG…",
      () =>
        pickFiles(([file]) => file && withReaders(bench, (it) => it.openGlass(bench, file, file.name)), {
          accept: ".json,.svg",
        }),
    ],
  ];
  const present = items.filter((item): item is Item => Boolean(item));
  const choose = (event: Event): void => {
    const act = present.find(([value]) => value === entered(event))?.[2];
    void bench.attempt("That glass cannot be used", () => act?.());
    bench.session.notify("view");
  };
  return html`<select class="push" aria-label="Glass" @change=${choose}>
    ${choices(
      present.map(([value, label]) => [value, label] as const),
      text ? "own" : (glass as string),
    )}
  </select>`;
}
