import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import test from "node:test";
import { runFirmware } from "../../dist/firmware.js";
import { example, failing, found, running } from "../support/firmware.js";
import { codes, ran, sent } from "../support/sim.js";

const ON = 'import machine\nmachine.I2C(0).writeto(0x3E, b"\\xc8")\n';

test("the examples count, and answer a key", async () => {
  const counter = await running("BU9799KV", example("counter.py"), { seconds: 0.6 });
  assert.deepEqual([counter.sim.text().trim(), counter.serial, codes(counter.sim)], ["0002", "1\n2\n", []]);
  assert.doesNotMatch((await running("BU9799KV", { "a.py": "import time\ntime.sleep(9)" })).notes.join(), /endless/);
  const { sim } = await running("BU91520KV-M", example("keypad.py"), {
    script: "wait 20ms\npress 17\nwait 25ms\nrelease 17",
  });
  assert.deepEqual([sim.text().trim(), codes(sim)], ["17", []]);
});

test("CircuitPython and smbus send what their calls mean, each from its own line", async () => {
  const files = {
    "lib/lcd/__init__.py": `from adafruit_bus_device.i2c_device import I2CDevice
def payload():
    return b"\\x00\\xea\\xc8"
def start(i2c):
    with I2CDevice(i2c, 0x3E, probe=False) as device:
        device.write(payload(), start=1)
`,
    "code.py": `import board, busio, lcd, smbus2
lcd.start(i2c := busio.I2C(board.SCL, board.SDA))
with smbus2.SMBus(1) as bus:
    bus.write_word_data(0x3E, 0x00, 0xBC0A)
    if bus.write_block_data(0x3E, 0x04, [0x9E]): pass
i2c.try_lock()
print(i2c.scan())`,
  };
  const { sim, serial } = await running("BU9799KV", files);
  assert.deepEqual(sent(sim).slice(0, 3), [
    [0x7c, 0xea, 0xc8],
    [0x7c, 0, 0x0a, 0xbc],
    [0x7c, 4, 1, 0x9e],
  ]);
  const places = sim
    .log()
    .slice(0, 3)
    .map(({ source }) => `${source.file}:${source.line}`);
  assert.deepEqual([places, serial], [["lib/lcd/__init__.py:6", "code.py:4", "code.py:5"], "[62]\n"]);
});

test("each platform refuses what the real one refuses, and what we lack is named", async () => {
  const micro = "from machine import I2C, SPI, Pin\nimport machine, time";
  const circuit = "import board, busio, digitalio, time\ni2c = busio.I2C(board.SCL, board.SDA)";
  const linux = "import smbus, smbus2, spidev\nfrom RPi import GPIO";
  const groups = [
    [
      micro,
      "pico",
      [
        ["I2C(0).writeto(0x3E, [0xC8])", /TypeError: object with buffer protocol/],
        ["I2C(0).writeto_mem(0x3E, 0, 3)", /TypeError/],
        ["I2C(1, scl=Pin(5), sda=Pin(4))", /ValueError: bad SCL pin/],
        ["I2C(2)", /I2C\(2\) doesn't exist/],
        ["I2C(0).start()", /OSError: I2C operation not supported/],
        ["I2C(0, frequency=1)", /TypeError/],
        ["I2C(0).readfrom(0x40, 1)", /OSError: \[Errno 5\]/],
        ["SPI(0, firstbit=SPI.LSB)", /NotImplementedError: LSB/],
        ["SPI(1, mosi=Pin(3))", /bad MOSI pin/],
        ["SPI(0).write_readinto(bytes(2), bytearray(1))", /same length/],
        ["Pin(30)", /invalid pin/],
        ["time.sleep_ms(0.5)", /TypeError/],
        ["time.localtime().tm_hour", /AttributeError/],
      ],
    ],
    [
      circuit,
      undefined,
      [
        ["i2c.writeto(0x3E, bytes(1))", /RuntimeError: Function requires lock/],
        ["i2c.scan()", /requires lock/],
        ["busio.I2C(board.SCL, board.SDA)", /ValueError: SCL in use/],
        ["digitalio.DigitalInOut(board.D9).value = True", /Cannot set value when direction is input/],
        ["digitalio.DigitalInOut(9)", /TypeError/],
        ["time.sleep_ms(1)", /AttributeError/],
        ["i2c.deinit(); i2c.try_lock()", /deinitialized/],
      ],
    ],
    [
      linux,
      undefined,
      [
        ["smbus2.SMBus(1).write_block_data(0x3E, 0, [0] * 33)", /ValueError: Data length cannot exceed 32/],
        ["smbus.SMBus(1).write_i2c_block_data(0x3E, 0, [0] * 33)", /OverflowError/],
        ["smbus.SMBus(1).write_i2c_block_data(0x3E, 0, bytes(2))", /TypeError/],
        ["smbus2.SMBus(1).write_byte(0x40, 0)", /OSError.*121/],
        ["smbus2.SMBus().write_byte(0x3E, 0)", /TypeError/],
        ["GPIO.setmode(GPIO.BCM); GPIO.output(4, 1)", /not been set up as an OUTPUT/],
        ["spidev.SpiDev(0, 0).lsbfirst = True", /OSError/],
      ],
    ],
  ];
  for (const [head, board, cases] of groups) {
    const attempts = JSON.stringify(cases.map(([code]) => code));
    const code = `${head}\nimport sys\nfor code in ${attempts}:\n  try: exec(code); print("ran")\n  except Exception as error: print(type(error).__name__ + ":", error)`;
    const said = (await running("BU9799KV", { "a.py": code }, { board })).serial.split("\n");
    for (const [index, [code, words]] of cases.entries()) assert.match(said[index], words, code);
  }
  const { error } = await failing("BU9799KV", { "a.py": `${micro}\nmachine.I2S(0)` });
  assert.match(error.message, /^a\.py:3: .*'I2S'.*segscope does not imitate it/);
});

test("the board is taken from the program, and a guess refuses nothing that another board allows", async () => {
  for (const [code, board] of [
    ["import machine", "pico"],
    ["import time, machine\nmachine.I2C(0, scl=machine.Pin(22))", "esp32"],
    ["import board, smbus2", "linux"],
  ])
    assert.equal((await running("BU9799KV", { "a.py": code })).board, board);
  const { sim } = await running("BU9799KV", { "a.py": `${ON}scl = machine.Pin(22)\nmachine.I2C(0, scl=scl)` });
  assert.match(found(sim, "board-difference"), /^a\.py:4 On a Raspberry Pi Pico this raises ValueError: bad SCL pin/);
});

test("what the platforms allow works", async () => {
  const linux = `import os, time\nfrom smbus2 import SMBus, i2c_msg\nimport spidev
bus = SMBus(int(os.environ.get("BUS", "1")), force=True)
bus.write_byte(i2c_addr=0x3E, value=0xEA, force=True)
reply = i2c_msg.read(0x68, 2)
bus.i2c_rdwr(i2c_msg.write(0x3E, "\\xc8"), i2c_msg.write(0x68, [1]), reply)
print(list(reply), hex(bus.read_word_data(0x68, 0)), time.strftime("%Y-%m-%d %H:%M", time.gmtime(1709210096)))`;
  const { sim, serial } = await running(
    "BU9799KV",
    { "a.py": linux },
    { devices: [{ address: 0x68, registers: [1, 2, 3] }] },
  );
  assert.deepEqual([sent(sim)[1], serial], [[0x7c, 0xc8], "[2, 3] 0x201 2024-02-29 12:34\n"]);
  const circuit = `import board, digitalio, rtc, time
with digitalio.DigitalInOut(board.D9) as pin: pin.switch_to_output(True)
digitalio.DigitalInOut(board.D9)
rtc.RTC().datetime = time.struct_time((2023, 12, 31, 23, 59, 59, 0, -1, -1))
time.sleep(1)
print(board.I2C().try_lock(), board.I2C().probe(0x3E), time.localtime().tm_year, time.localtime().tm_wday)`;
  assert.equal((await running("BU9799KV", { "a.py": circuit }, { seconds: 1.1 })).serial, "True True 2024 0\n");
  const micro = `from machine import Pin, Timer, UART
print(Pin(7, Pin.OPEN_DRAIN)(), UART(0).readline())
Timer(period=30, callback=lambda timer: print("tick", end=" "))
import time; time.sleep(1)`;
  assert.equal(
    (await running("BU9799KV", { "a.py": micro }, { script: 'serial "a\\nb"' })).serial,
    "1 b'a\\n'\ntick tick tick ",
  );
});

test("a float that a board would cut differently is said at its line", async () => {
  const files = { "a.py": `${ON}int(2.5 * 3)\nprint(int(8.2 * 100))` };
  const { sim, notes } = await running("BU9799KV", files);
  assert.match(found(sim, "board-difference"), /^a\.py:4 int\(\) gives 819 here, but may give 820/);
  assert.match(notes.join(), /float is 64 bits here but 32/);
});

test("no-break spaces are read as spaces and said, and a curly quote is named", async () => {
  const { serial, notes } = await running("BU9799KV", {
    "a.py": 'if 1:\n\u00a0\u00a0print(len("\u00a0".encode()))\u200b',
  });
  assert.deepEqual([serial, /a\.py:2 has a no-break.*U\+00A0/.test(notes.join())], ["2\n", true]);
  assert.match((await failing("BU9799KV", { "a.py": "\nprint(“a b”)" })).error.message, /^a\.py:2: .*“ \(U\+201C\)/);
});

test("marking the statements changes nothing that a program means", async () => {
  const code = `from micropython import const
import asyncio, micropython
_N = const(2 + 1)
class A:
    """A note."""
    size = 2; more = size * _N
    def __init__(self): self.x = [n for n in range(_N) if n]
class B(A):
    def __init__(self): print(super().__init__(), end=" ")
@micropython.native
def halves(n):
    while(n := n // 2): yield n
    else: yield len("é")
async def later(word, ms):
    await asyncio.sleep_ms(ms)
    return word
async def both(): print(await asyncio.gather(later("a", 20), later("b", 10)))
if not B().x: pass
elif A.more == 6 and \\
     True: print(f"{len(B().x):03}", list(halves(8)), max(*(1, 5)))
asyncio.run(both())`;
  assert.equal((await running("BU9799KV", { "a.py": code })).serial, "None None 002 [4, 2, 1, 1] 5\n['a', 'b']\n");
});

test("a program that goes wrong says where, and the run so far is kept", async () => {
  for (const [fault, words] of [
    ["[][1]", /^main\.py:3: IndexError/],
    ["machine.I2C(0).readfrom(0x68, 1)", /^main\.py:3: OSError.*0x68/],
    ["import gadget", /^main\.py:3: ImportError.*gadget.*stub/],
    ["def f(): f()\nf()", /^main\.py:3: .*(RuntimeError|nested)/],
    ["kept = []\nwhile 1: kept.append(bytes(1 << 20))", /^main\.py:4: MemoryError.*256 MB/],
    ['while 1: print("x" * 1000)', /^main\.py:3: .*limit of 1 MB/],
  ]) {
    const { sim, error } = await failing("BU9799KV", { "main.py": ON + fault }, { seconds: 5 });
    assert.match(error.message, words);
    assert.deepEqual(sent(sim)[0], [0x7c, 0xc8]);
  }
  assert.match((await failing("BU9799KV", { "main.py": `${ON}if (:\n` })).error.message, /^main\.py:3: SyntaxError/);
});

test("an endless loop ends with the run, even one that catches everything", async () => {
  const { sim, notes } = await running(
    "BU9799KV",
    { "a.py": `${ON}while True:\n  try: pass\n  except: pass` },
    { seconds: 1 },
  );
  assert.equal(sim.time, 1);
  assert.match(notes.at(-1), /loop at a\.py:[34].*endless/);
});

test("a loop in which no time passes is stopped, and what came just before it is kept", async () => {
  const { sim, error } = await failing(
    "BU9799KV",
    { "a.py": `${ON}print("on")\nmin(max(range(1 << 29)) for _ in range(999))` },
    { seconds: 5 },
  );
  assert.match(error.message, /hardly any simulated time/);
  assert.equal(error.serial.trim(), "on");
  assert.deepEqual(sent(sim), [[0x7c, 0xc8]]);
});

test("Python reaches no JavaScript, no network and no files", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    for (const attempt of [
      `js.fetch("${url}")`,
      "js.process",
      "js.call.constructor",
      "js.eval('1')",
      `open(${JSON.stringify(process.execPath)})`,
      'open("new", "w")',
    ])
      assert.match(
        (await failing("BU9799KV", { "a.py": `import js\n${attempt}` })).error.message,
        /^a\.py:2: (AttributeError|OSError)/,
      );
    assert.equal(requests, 0);
  } finally {
    server.close();
  }
});

test("a program adds to the run as it stands, and can be stopped", async () => {
  const sim = await ran("BU9799KV", "wait 1s\nsupply vdd=0 vlcd=0");
  await assert.rejects(runFirmware(sim, { files: { "a.py": ON }, seconds: 1 }), /nothing acknowledged/);
  sim.run("wait 1s\nsupply vdd=5 vlcd=5\nwait 1ms");
  const stop = new AbortController();
  const run = runFirmware(sim, { files: { "a.py": `${ON}while 1: pass` }, seconds: 80_000, signal: stop.signal });
  assert.throws(() => sim.advance(1), /program running/);
  while (sim.log().length < 2) await new Promise((resolve) => setTimeout(resolve, 20));
  stop.abort();
  await assert.rejects(run, { name: "AbortError" });
  assert.deepEqual([sim.state().registers.display, sim.log()[1].source.line], [true, 2]);
});

test("wrong options are named, and change nothing", async () => {
  const files = { "a.py": ON };
  for (const [options, words] of [
    [{ files: {} }, /no file is a program/],
    [{ files: { ...files, "b.ino": "" } }, /a\.py is Python and b\.ino is C/],
    [{ files: { ...files, "b.py": "" } }, /which file to start with/],
    [{ files, seconds: -1 }, /seconds must be/],
    [{ files, pins: { SCE: 4 } }, /no pin "SCE"/],
    [{ files, pins: { SCL: 4, SDA: "D4" } }, /both wired to pin/],
    [{ files, script: "wait 1ms\n7C C8" }, /line 2: the program has the bus/],
    [{ files, second: 1 }, /unknown key "second"/],
  ]) {
    const { sim, error } = await failing("BU9799KV", files, options);
    assert.match(error.message, words);
    assert.equal(sim.time, 0);
  }
});

test("a program for the other bus is told so", async () => {
  const { sim } = await running("BU9799KV", { "a.py": 'import machine\nmachine.SPI(0).write(b"A")' });
  assert.deepEqual(codes(sim), ["wrong-bus"]);
});
