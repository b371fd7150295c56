// The boards that a program can be run as. Pin and block times are assumed: nobody here measured them.

/** `arduino` is an Arduino with no particular processor, and `generic` is any board that uses `segscope.h`. */
export type BoardName = "uno" | "arduino" | "esp32" | "pico" | "stm32" | "zephyr" | "linux" | "generic";

export interface BoardInfo {
  name: BoardName;
  title: string;
  cpuHz: number;
  /** The voltage that the ADC reads as full scale, and its width. */
  adc: { volts: number; bits: number };
  /** How long one pin call takes in C, and in Python. */
  pinSeconds: { c: number; python: number };
  /** How long one basic block of C takes. */
  blockSeconds: number;
  /** The width of C's `double` and of Python's `float` on the real board. */
  floatBits: { c: 32 | 64; python: 32 | 64 };
  /** Whether C's plain `char` has a sign. On ARM and Xtensa it has none. */
  isCharSigned: boolean;
  /** Printing takes no time until the serial buffer is full. `wire` is the buffer of Arduino's Wire. */
  bufferBytes: { serial: number; wire: number };
  /** The board's pin for each of the chip's, on the 2-wire and the 3-wire bus. Its I²C and SPI hardware use these. */
  pins: { twoWire: Record<"SCL" | "SDA", number>; threeWire: Record<"SCE" | "SDI" | "SDO" | "SCL", number> };
  /** Defined in every C program, and in those that use the Arduino core. A name with no value is 1. */
  macros: { always: string[]; arduino: string[] };
  /** The folders of `c/include` that hold its SDK's headers. */
  headers: string[];
  /** The Python modules that it has, beside the standard ones. */
  modules: string[];
  /** What in a program's C or Python shows that it was written for this board. */
  signs: { c?: RegExp; python?: RegExp };
}

const includes = (names: string): RegExp => new RegExp(`^[ \\t]*#[ \\t]*include[ \\t]*[<"](${names})\\.h[>"]`, "im");
const imports = (names: string): RegExp => new RegExp(`^[ \\t]*(import|from)[ \\t]+(${names})\\b`, "m");
const either = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "m");

const MICROPYTHON = ["machine", "micropython", "uasyncio"];
const CIRCUITPYTHON = ["board", "busio", "digitalio", "rtc", "adafruit_bus_device"];
const SMBUS = ["smbus", "smbus2"];

/** As slow as an Uno, which is slow enough for every part, and with an Uno's pins. */
const GENERIC: BoardInfo = {
  name: "generic",
  title: "a generic board",
  cpuHz: 16e6,
  adc: { volts: 5, bits: 10 },
  pinSeconds: { c: 3e-6, python: 3e-6 },
  blockSeconds: 250e-9,
  floatBits: { c: 64, python: 64 },
  isCharSigned: true,
  bufferBytes: { serial: 64, wire: 32 },
  pins: { twoWire: { SCL: 19, SDA: 18 }, threeWire: { SCE: 10, SDI: 11, SDO: 12, SCL: 13 } },
  macros: { always: [], arduino: [] },
  headers: [],
  modules: [...MICROPYTHON, ...CIRCUITPYTHON, ...SMBUS],
  signs: {},
};

/** A program is taken to be for the first board whose sign it shows. */
export const BOARDS: Record<BoardName, BoardInfo> = {
  zephyr: {
    ...GENERIC,
    name: "zephyr",
    title: "a Zephyr board",
    isCharSigned: false,
    cpuHz: 64e6,
    adc: { volts: 3.3, bits: 12 },
    pinSeconds: { c: 250e-9, python: 3e-6 },
    blockSeconds: 31e-9,
    macros: { always: ["__ZEPHYR__"], arduino: [] },
    headers: ["zephyr"],
    modules: MICROPYTHON,
    signs: { c: includes("zephyr|zephyr/[\\w/]+") },
  },
  esp32: {
    name: "esp32",
    title: "an ESP32",
    isCharSigned: false,
    cpuHz: 240e6,
    adc: { volts: 3.3, bits: 12 },
    pinSeconds: { c: 50e-9, python: 2e-6 },
    blockSeconds: 8e-9,
    floatBits: { c: 64, python: 32 },
    bufferBytes: { serial: 128, wire: 128 },
    pins: { twoWire: { SCL: 22, SDA: 21 }, threeWire: { SCE: 5, SDI: 23, SDO: 19, SCL: 18 } },
    macros: { always: ["ESP_PLATFORM"], arduino: ["ESP32", "ARDUINO_ARCH_ESP32", "ARDUINO_ESP32_DEV"] },
    headers: ["esp32", "freertos"],
    modules: [...MICROPYTHON, ...CIRCUITPYTHON],
    signs: {
      c: either(
        includes("esp_\\w+|esp32-hal\\S*|driver/(i2c\\w*|spi_\\w+|gpio)|freertos/\\w+"),
        /\b(app_main\s*\(|IRAM_ATTR\b|Wire1?\.setPins\(|(Wire1?|SPI)\.begin\([^(),]+,)/,
      ),
      python: imports("esp32|esp"),
    },
  },
  pico: {
    name: "pico",
    title: "a Raspberry Pi Pico",
    isCharSigned: false,
    cpuHz: 125e6,
    adc: { volts: 3.3, bits: 12 },
    pinSeconds: { c: 16e-9, python: 3e-6 },
    blockSeconds: 16e-9,
    floatBits: { c: 64, python: 32 },
    bufferBytes: { serial: 32, wire: 256 },
    pins: { twoWire: { SCL: 5, SDA: 4 }, threeWire: { SCE: 17, SDI: 19, SDO: 16, SCL: 18 } },
    macros: {
      always: ["PICO_BUILD", "PICO_ON_DEVICE", "PICO_RP2040", "RASPBERRYPI_PICO"],
      arduino: ["ARDUINO_ARCH_RP2040", "ARDUINO_RASPBERRY_PI_PICO"],
    },
    headers: ["pico"],
    modules: [...MICROPYTHON, ...CIRCUITPYTHON],
    signs: {
      c: either(includes("(pico|hardware)/\\w+"), /\b(Wire1?\.set(SDA|SCL)|SPI1?\.set(SCK|TX|RX))\(/),
      python: imports([...MICROPYTHON, ...CIRCUITPYTHON, "rp2"].join("|")),
    },
  },
  stm32: {
    ...GENERIC,
    name: "stm32",
    title: "an STM32",
    isCharSigned: false,
    cpuHz: 72e6,
    adc: { volts: 3.3, bits: 12 },
    pinSeconds: { c: 100e-9, python: 3e-6 },
    blockSeconds: 28e-9,
    floatBits: { c: 64, python: 32 },
    bufferBytes: { serial: 64, wire: 1024 },
    macros: { always: ["USE_HAL_DRIVER"], arduino: ["ARDUINO_ARCH_STM32"] },
    headers: ["stm32"],
    modules: [...MICROPYTHON, ...CIRCUITPYTHON],
    signs: {
      c: either(includes("stm32\\w+xx_hal\\w*"), /\b(HAL_(I2C|SPI|GPIO)_[A-Z][a-z]\w+|HAL_Delay)\s*\(/),
      python: imports("pyb|stm"),
    },
  },
  linux: {
    ...GENERIC,
    name: "linux",
    title: "a Linux board",
    isCharSigned: false,
    cpuHz: 1.5e9,
    pinSeconds: { c: 1e-6, python: 3e-6 },
    blockSeconds: 8e-9,
    pins: { twoWire: { SCL: 3, SDA: 2 }, threeWire: { SCE: 8, SDI: 10, SDO: 9, SCL: 11 } },
    macros: { always: ["__linux__", "__unix__"], arduino: [] },
    headers: ["linux"],
    modules: [...SMBUS, ...CIRCUITPYTHON],
    signs: { c: includes("linux/(i2c|i2c-dev|spi/spidev)|i2c/smbus|wiringPi\\w*"), python: imports(SMBUS.join("|")) },
  },
  uno: {
    ...GENERIC,
    name: "uno",
    title: "an Arduino Uno",
    floatBits: { c: 32, python: 32 },
    macros: {
      always: ["__AVR__", "__AVR", "AVR", "__AVR_ATmega328P__", "__AVR_ARCH__=5"],
      arduino: ["ARDUINO_ARCH_AVR", "ARDUINO_AVR_UNO"],
    },
    headers: ["uno"],
    modules: [],
    signs: { c: includes("Arduino|Wire") },
  },
  arduino: { ...GENERIC, name: "arduino", title: "a generic Arduino", modules: [] },
  generic: GENERIC,
};

/** Checks a name that the user gave. */
export function boardNamed(name: unknown): BoardInfo {
  const key = typeof name === "string" ? name.toLowerCase() : "";
  if (Object.hasOwn(BOARDS, key)) return BOARDS[key as BoardName];
  throw new Error(`there is no board ${JSON.stringify(name)}; the boards are ${Object.keys(BOARDS).join(", ")}`);
}

/** C without its comments, and without the branches of `#if` that are there for some boards only. */
export function unconditionalCode(text: string): string {
  const code = text.replace(/"(?:\\.|[^"\\\n])*"|\/\*[\s\S]*?\*\/|\/\/.*/g, (it) => (it[0] === '"' ? it : " "));
  const isOpenForAll: boolean[] = [];
  const isKept = (line: string): boolean => {
    const directive = line.match(/^\s*#\s*(if|el|endif)/)?.[1];
    if (directive === "el" || directive === "endif") isOpenForAll.pop();
    // An include guard is open for all.
    if (directive === "if" || directive === "el") isOpenForAll.push(/^\s*#\s*(ifndef|if\s*!\s*defined)/.test(line));
    return isOpenForAll.every(Boolean);
  };
  return code.split("\n").filter(isKept).join("\n");
}

/** The board that a program's sources were written for. A plain sketch is an Uno's. */
export function boardOfProgram(files: { path: string; text: string }[]): BoardInfo {
  const textOf = (ending: RegExp): string[] => files.flatMap(({ path, text }) => (ending.test(path) ? text : []));
  const find = (language: "c" | "python", texts: string[]): BoardInfo | undefined =>
    Object.values(BOARDS).find(({ signs }) => texts.some((text) => signs[language]?.test(text)));
  const python = textOf(/\.py$/i);
  if (python.length > 0) return find("python", python) ?? GENERIC;
  // A sketch's libraries serve many boards, so only the sketch itself counts.
  const sketch = textOf(/\.(ino|pde)$/i);
  if (sketch.length > 0) return find("c", sketch.map(unconditionalCode)) ?? BOARDS.uno;
  const sources = textOf(/\.(c|cc|cpp|cxx|h|hh|hpp)$/i);
  const code = sources.map(unconditionalCode);
  const defines = (name: string): boolean =>
    code.some((text) => new RegExp(`\\w\\s+${name}\\s*\\([^;]*?\\)\\s*\\{`).test(text));
  return find("c", code) ?? (defines("setup") && !defines("main") ? BOARDS.uno : GENERIC);
}
