import { glassJson } from "../../glass/json.js";
import type { Glass } from "../../package/types.js";
import type { Bench } from "../state/bench.js";

const PICTURE_WIDTH = 960;
const PNG_SCALE = 2;

export interface Export {
  label: string;
  file: string;
  make(bench: Bench): string | Promise<Blob>;
}

function glassSvg({ session }: Bench): string {
  return session.engine.glassSvg(PICTURE_WIDTH, { at: session.playhead, settledAt: session.settledAt });
}

function ownGlass({ work: { options } }: Bench): string {
  if (typeof options.glass !== "object")
    throw new Error("this glass is built in, so it needs no file. Use its name instead");
  return glassJson(options.glass as Glass);
}

function waveformsSvg({ session, shown }: Bench): string {
  return session.engine.waveformsSvg(PICTURE_WIDTH, { ...shown(), theme: session.isDark ? "dark" : "light" });
}

async function toPng(svg: string): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export const EXPORTS: Export[] = [
  {
    label: "Script",
    file: "segscope.txt",
    make: ({ capture, session, work }) => (capture ? session.engine.exportScript() : work.script),
  },
  { label: "Log as CSV", file: "segscope-log.csv", make: ({ session }) => `\ufeff${session.engine.exportLogCsv()}` },
  { label: "Whole run as VCD", file: "segscope.vcd", make: ({ session }) => session.engine.exportVcd(undefined) },
  {
    label: "Scope view as VCD",
    file: "segscope-view.vcd",
    make: ({ session, shown }) => session.engine.exportVcd(shown()),
  },
  { label: "Glass as JSON", file: "segscope-glass.json", make: ownGlass },
  { label: "Glass as PNG", file: "segscope-glass.png", make: (bench) => toPng(glassSvg(bench)) },
  { label: "Glass as SVG", file: "segscope-glass.svg", make: glassSvg },
  {
    label: "Waveforms as PNG",
    file: "segscope-waveforms.png",
    make: (bench) => toPng(waveformsSvg(bench)),
  },
  { label: "Waveforms as SVG", file: "segscope-waveforms.svg", make: waveformsSvg },
];

export function download(name: string, content: string | Blob): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href));
}
