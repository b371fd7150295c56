import { prepareCanvas } from "./canvas.js";
import { loadCapture } from "./capture.js";
import { i2cOf, spiOf } from "./controller.js";
import { type Owner, withSource } from "./owner.js";
import type { Diagnostic, LogEntry, Simulator } from "./types.js";
import { bindings } from "./wasm.js";

/** The public face of a handle. Arguments go through untouched, since the engine checks them all. */
export function simulatorFor(handle: Owner): Simulator {
  return {
    get time() {
      return handle.engine.time();
    },
    driver: {
      begin: (settings) => handle.change((engine) => engine.begin(settings)),
      configure: (settings) => handle.change((engine) => engine.configure(settings)),
      print: (text) => handle.change((engine) => engine.print(text)),
      setSegment: (seg, com, on) => handle.change((engine) => engine.setSegment(seg, com, on)),
      clear: () => handle.change((engine) => engine.clear()),
      readKeys: () => handle.change((engine) => engine.readKeys()),
    },
    i2c: i2cOf(handle),
    spi: spiOf(handle),
    write(bytes, options) {
      const index = handle.change((engine) => engine.write(bytes, options));
      return handle.log(index, index + 1)[0] as LogEntry;
    },
    run: (script) => handle.change((engine) => engine.run(script, 1)),
    advance: (seconds) => handle.change((engine) => engine.advance(seconds)),
    advanceTo: (time) => handle.change((engine) => engine.advanceTo(time)),
    level: (pin) => handle.engine.level(pin),
    setPin: (name, high) => handle.change((engine) => engine.setPin(name, high)),
    voltage: (name) => handle.engine.voltage(name),
    setSupply: (supply) => handle.change((engine) => engine.setSupply(supply)),
    setExternalClock: (hz) => handle.change((engine) => engine.setExternalClock(hz)),
    pressKey: (key) => handle.change((engine) => engine.setKey(key, true)),
    releaseKey: (key) => handle.change((engine) => engine.setKey(key, false)),
    state: () => handle.engine.state(),
    litSegments: () => handle.engine.litSegments(),
    segment: (seg, com) => handle.engine.segment(seg, com, undefined, 0),
    text: () => handle.engine.text(),
    waveform(signal, from, to) {
      const [times, volts] = handle.engine.waveform(signal, from, to);
      return { times, volts };
    },
    log: (options) => handle.log(bindings.logStart(options)),
    diagnostics: () =>
      (handle.engine.diagnostics() as Diagnostic[]).map((found) =>
        withSource(found, handle.sources?.of(found.transfer, found.byte, found.time, found.message)),
      ),
    assumptions: () => handle.engine.assumptions(),
    tryFix: (finding) => handle.tryFix(finding?.code).simulator,
    drawGlass: (canvas) => handle.engine.drawGlass(...prepareCanvas(canvas), undefined),
    drawWaveforms(canvas, view) {
      handle.engine.drawWaveforms(...prepareCanvas(canvas), view, undefined);
    },
    loadCapture: (source, options) => loadCapture(handle, source, options),
    exportVcd: (options) => handle.engine.exportVcd(options),
    dispose: () => handle.dispose(),
  };
}
