import type { Plan, TwoWirePlan } from "../../generated/types.js";
import { commandRows } from "../tables.js";
import { docstring, lines, literal, remark } from "../text.js";
import { contrastWords, evrWords, WORDS } from "../words.js";
import { type Pieces, PYTHON } from "./syntax.js";

export function twoWire(plan: Plan, two: TwoWirePlan): Pieces {
  const { ramPrefix, contrast } = two;
  const tables = [
    contrast && `${remark(contrastWords(contrast), "#")}\nEVR_LEAST = ${contrast.least}\nEVR_MOST = ${contrast.most}`,
  ];
  const methods = [
    lines(
      "def __init__(self, i2c):",
      docstring(`${WORDS.init} Every call that sends raises OSError if the chip does not acknowledge.`),
      "    self._i2c = i2c",
      `    self._ram = bytearray((${ramPrefix.map((byte) => literal(byte)).join(", ")})) + bytearray(${two.ramBytes})  # ICSET, ADSET 0, and the RAM`,
      "    self._display = 1",
      `    self._blink = ${two.blink}`,
      contrast && `    self._evr = ${contrast.start}`,
      "    self._is_ready = False",
      `    time.sleep_us(${plan.powerOnMicroseconds})`,
      "    self.show()",
    ),
    `def _write(self, data):
    acknowledged = self._i2c.writeto(${literal(two.addressByte >> 1)}, data)
    if acknowledged is not None and acknowledged < len(data):
        raise OSError(5)  # EIO`,
    "def _command(self, *commands):\n    self._write(bytes(commands))",
    `def set(self, pixel, on):
${docstring(WORDS.set)}
    if not 0 <= pixel < 8 * ${two.ramBytes}:
        raise IndexError("no such pixel")
    index, mask = ${ramPrefix.length} + pixel // 8, 0x80 >> pixel % 8
    self._ram[index] = self._ram[index] | mask if on else self._ram[index] & ~mask`,
    `def show(self):
${docstring(WORDS.showTwoWire)}
    if not self._is_ready:
        try:
            # ${WORDS.firstReset}
            self._command(${literal(two.reset)})
        except OSError:
            pass
        self._command(${literal(two.reset)}, ${literal(two.displayOff)})  # software reset, display off
    self._is_ready = False  # until all of this is acknowledged
    self._write(self._ram)
    self._command(
${commandRows(two, PYTHON, "        ")}
    )
    self._is_ready = True`,
    "def sleep(self, asleep=True):\n    self._display = 0 if asleep else 1\n    self.show()",
    `def blink(self, rate):\n${docstring(WORDS.blink)}\n    self._blink = rate\n    self.show()`,
    contrast &&
      `def contrast(self, evr):
${docstring(evrWords("raises ValueError"))}
    if evr != 0 and not EVR_LEAST <= evr <= EVR_MOST:
        raise ValueError("the datasheet prohibits this EVR")
    self._evr = evr
    self.show()`,
  ];
  return { tables, methods };
}
