import type { KeyPlan, Plan, PwmPlan, ThreeWirePlan } from "../../generated/types.js";
import { fieldNames, keyMask, layoutRows, settingRows, waitMicroseconds } from "../tables.js";
import { docstring, lines, literal, remark, wrapped } from "../text.js";
import { heldKeysWords, pwmWords, WORDS } from "../words.js";
import { type Pieces, PYTHON } from "./syntax.js";

const sleep = (nanoseconds: number): string => `time.sleep_us(${waitMicroseconds(nanoseconds)})`;

function pwmMethod(pwm: PwmPlan): string {
  return `def pwm(self, output, steps):
${docstring(pwmWords(pwm))}
    if not (1 <= output <= ${pwm.dutyFields.length} and 1 <= steps <= ${pwm.steps}):
        raise ValueError("no such output or duty")
    self._outputs = max(self._outputs, output)
    self._set_field(_${pwm.countField}, self._outputs)
    self._set_field(_${pwm.kindFields[0]} + output - 1, 0)
    self._set_field(_${pwm.dutyFields[0]} + output - 1, steps - 1)
    self.show()`;
}

function keyMethods(keys: KeyPlan, wait: string): string {
  return `def read_keys(self):
${docstring(WORDS.readKeys)}
    ${sleep(keys.readNanoseconds)}  # SDO settles after a transfer
    if self._sdo():
        return 0
    self._send((${literal(keys.readCode)},))
    self._select(1)
    keys = 0
    for index in range(${8 * keys.readBytes}):
        ${sleep(keys.readNanoseconds)}  # SDO is slow
        keys |= self._sdo() << index
        self._scl(1)
        ${wait}
        self._scl(0)
    self._select(0)
    return keys & ${keyMask(keys.count)}

def held_keys(self):
${docstring(heldKeysWords(keys))}
    if self._keys and 0 <= time.ticks_diff(time.ticks_ms(), self._read_at_ms) < ${keys.rescanMilliseconds}:
        return self._keys  # ${WORDS.notYet}
    self._keys = self.read_keys()
    self._read_at_ms = time.ticks_ms()
    return self._keys`;
}

export function threeWire(plan: Plan, three: ThreeWirePlan): Pieces {
  const { frameBytes, frameEnds, pwm, keys } = three;
  const [sleepField, sleepCode] = three.sleep;
  const names = fieldNames(three, PYTHON);
  const wait = sleep(three.edgeNanoseconds);
  const tables = [
    `(\n${wrapped(names, "    ")}\n) = range(${names.length})`,
    `${remark(WORDS.layout, "#")}\n_LAYOUT = (\n${layoutRows(three, PYTHON)}\n)`,
    `_SETTINGS = (\n${settingRows(three, PYTHON)}\n)`,
  ];
  const methods = [
    lines(
      `def __init__(self, sce, scl, sdi${keys ? ", sdo=None" : ""}):`,
      docstring(`Takes the Pins. ${WORDS.init}`),
      ["sce", "scl", "sdi", ...(keys ? ["sdo"] : [])].map((pin) => `    self._${pin} = ${pin}`),
      `    self._frames = [bytearray(${frameBytes - 1}) + bytes([last]) for last in [${frameEnds.map((byte) => literal(byte)).join(", ")}]]${frameEnds.length > 1 ? "  # DD" : ""}`,
      pwm && `    self._outputs = ${pwm.outputsAtStart}`,
      keys && "    self._keys = 0\n    self._read_at_ms = 0",
      "    for field, value in _SETTINGS:\n        self._set_field(field, value)",
      "    sce(0)\n    scl(0)",
      `    time.sleep_us(${plan.powerOnMicroseconds})`,
      "    self.show()",
    ),
    `def _send(self, data):
    # The waits keep the datasheet's minimum times, however fast the pins are.
    for byte in data:
        for index in range(8):
            self._sdi(byte >> index & 1)
            ${wait}
            self._scl(1)
            ${wait}
            self._scl(0)`,
    `def _select(self, level):\n    ${wait}\n    self._sce(level)\n    ${wait}`,
    `def _put(self, wanted, index, on):
    for field, frame, start, count, first, step in _LAYOUT:
        if field == wanted and 0 <= (index - first) * step < count:
            byte, bit = divmod(start + (index - first) * step, 8)
            payload = self._frames[frame]
            payload[byte] = payload[byte] | 1 << bit if on else payload[byte] & ~(1 << bit)
            return`,
    "def _set_field(self, field, value):\n    for index in range(8):\n        self._put(field, index, value >> index & 1)",
    `def set(self, pixel, on):\n${docstring(WORDS.set)}\n    self._put(_DATA, pixel, on)`,
    `def show(self):
${docstring(WORDS.showThreeWire)}
    for payload in reversed(self._frames):
        self._send((${literal(three.code)},))
        self._select(1)
        self._send(payload)
        self._select(0)`,
    `def sleep(self, asleep=True):\n    self._set_field(_${sleepField}, ${sleepCode} if asleep else 0)\n    self.show()`,
    pwm && pwmMethod(pwm),
    keys && keyMethods(keys, wait),
  ];
  return { tables, methods };
}
