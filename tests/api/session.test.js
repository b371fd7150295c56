// The state that every panel shares, without a browser.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { bundle } from "../../scripts/build/bundles.js";
import { root, scratch } from "../support/sim.js";

const outDir = scratch();
const lib = { entry: join(root, "tests/support/session.ts"), formats: ["es"], fileName: () => "session.mjs" };
await bundle("full", { build: { lib, outDir, minify: false } });
const { loadWasm, runWork, Session } = await import(pathToFileURL(join(outDir, "session.mjs")));
await loadWasm();

/** Animation frames that come only when the test says so. */
class Frames {
  now = 0;
  next;
  performance = { now: () => this.now };

  requestAnimationFrame(callback) {
    this.next = callback;
    return 1;
  }

  cancelAnimationFrame() {
    this.next = undefined;
  }

  play(count, milliseconds = 20) {
    for (let frame = 0; frame < count; frame++) {
      this.now += milliseconds;
      this.next?.(this.now);
    }
  }
}

const work = (script, part = "BU9799KV") => runWork({ part, script, options: {} });

function open(script, { part, ...surroundings } = {}) {
  const frames = new Frames();
  const session = new Session(work(script, part), { prefersStillness: false, frames, ...surroundings });
  const heard = [];
  const unsubscribe = session.subscribe((change) => heard.push(change));
  return { session, frames, heard, unsubscribe };
}

const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-9, `${actual} is not ${expected}`);

test("a change of settings is told once, and no change is not told", () => {
  const { session, heard, unsubscribe } = open("begin");
  session.set({ speed: 0.1, isDark: true });
  session.set({ speed: 0.1 });
  assert.deepEqual([session.speed, session.isDark, heard], [0.1, true, ["view"]]);
  unsubscribe();
  session.set({ speed: 1 });
  assert.equal(heard.length, 1);
});

test("its state cannot be assigned", () => {
  const { session } = open("begin");
  for (const name of ["speed", "isRunning", "selection", "playhead", "handle", "isReadOnly", "sendKey", "holdsKeys"])
    assert.throws(() => Object.assign(session, { [name]: 0 }), TypeError, name);
});

test("a control's statement runs, unless an editor takes it", () => {
  const alone = open("begin");
  alone.session.edit('print "7"');
  assert.deepEqual([alone.session.engine.text().trim(), alone.heard], ["7", ["run"]]);
  const taken = [];
  const editor = { edit: (...given) => taken.push(given), operate: (...given) => taken.push(given) };
  const { session } = open("begin", { editor });
  session.edit('print "7"', "print");
  const { operate } = session;
  operate("read keys");
  assert.deepEqual([session.engine.text().trim(), taken], ["", [['print "7"', "print"], ["read keys"]]]);
});

test("time follows the frames at the chosen speed, and only while it runs in sight", () => {
  const { session, frames } = open("begin blink=1");
  const start = session.time;
  frames.play(5);
  session.set({ speed: 0.1 });
  frames.play(5);
  near(session.time, start + 0.1 + 0.01);
  for (const changes of [{ isVisible: false }, { isVisible: true, isRunning: false }]) {
    session.set(changes);
    frames.play(5);
    assert.equal(frames.next, undefined);
  }
  near(session.time, start + 0.11);
});

test("a steady picture asks for no frames until something changes", () => {
  const { session, frames } = open("begin");
  frames.play(100);
  assert.equal(frames.next, undefined);
  session.edit("configure blink=1");
  assert.notEqual(frames.next, undefined);
});

test("going back shows the earlier state, and an edit returns to the present", () => {
  const { session, heard } = open("begin\nwait 1s\nconfigure bias=1/2");
  session.pauseAt(0.5);
  assert.deepEqual([session.state.registers.bias, session.isRunning, heard.at(-1)], ["1/3", false, "run"]);
  session.pauseAt(0.6);
  assert.equal(heard.at(-1), "time");
  session.edit("clear");
  assert.deepEqual([session.state.registers.bias, session.playhead], ["1/2", undefined]);
});

test("a selection lasts through a new run of the same part, and the old run is freed", () => {
  const { session } = open("begin");
  const first = session.handle;
  session.restore({ selection: ["SEG3", "COM1"] });
  session.adopt(work("begin"));
  assert.deepEqual([session.selection, first.isDisposed], [["SEG3", "COM1"], true]);
  session.adopt(work("begin", "BU91510KV-M"));
  session.restore({ selection: ["SEG3", "COM1"] });
  assert.equal(session.selection, undefined);
});

test("a key request is read by itself only when that is chosen, and never under a capture", () => {
  for (const [settings, reads] of [
    [{}, false],
    [{ answersKeys: true }, true],
    [{ answersKeys: true, isReadOnly: true }, false],
  ]) {
    const { session, frames } = open("begin\npress KD7\nwait 40ms\nrelease KD7", { part: "BU91520KV-M" });
    session.set(settings);
    frames.play(10);
    assert.deepEqual(session.handle.log().at(-1).read?.keys, reads ? [7] : undefined);
  }
});

test("with reduced motion it starts paused, and asks for no frames", () => {
  const { session, frames } = open("begin blink=1", { prefersStillness: true });
  assert.deepEqual([session.isRunning, frames.next], [false, undefined]);
});
