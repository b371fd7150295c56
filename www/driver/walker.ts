// A program for a real board that lights one pixel at a time, for someone with an unknown panel on their desk.
import type { Plan } from "../generated/types.js";
import { beginWithMostSegments } from "../glass/segment-pins.js";
import { Handle } from "../package/handle.js";
import { sketch } from "./c/arduino.js";
import { pythonModule } from "./python/index.js";

const STEP_SECONDS = 3;
const PURPOSE = `This program lights one pixel at a time, and prints its name. It moves on every ${STEP_SECONDS} s`;

function inPython(plan: Plan): string {
  const { segmentPrefix, firstNumber, segmentPins, slots } = plan;
  const steps = `for seg in range(${firstNumber}, ${firstNumber + segmentPins}):
    for com in range(${firstNumber}, ${firstNumber + slots}):
        lcd.icon(at(seg, com))
        print("${segmentPrefix}%d COM%d" % (seg, com))
        time.sleep(${STEP_SECONDS})
        lcd.set(at(seg, com), False)`;
  return pythonModule(plan, [steps], [`${PURPOSE}.`]);
}

function forArduino(plan: Plan): string {
  const { segmentPrefix, firstNumber, segmentPins, slots } = plan;
  const loop = `  static bool is_by_hand = false;
  for (int seg = ${firstNumber}; seg < ${firstNumber + segmentPins}; seg++) {
    for (int com = ${firstNumber}; com < ${firstNumber + slots}; com++) {
      lcd_icon(LCD_AT(seg, com), true);
      Serial.print("${segmentPrefix}");
      Serial.print(seg);
      Serial.print(" COM");
      Serial.println(com);
      unsigned long since = millis();
      while (!Serial.available() && (is_by_hand || millis() - since < ${1000 * STEP_SECONDS})) delay(10);
      for (; Serial.read() >= 0; delay(20)) is_by_hand = true;
      lcd_set(LCD_AT(seg, com), false);
    }
  }`;
  const purpose = `${PURPOSE}, until you press Enter in the serial monitor. From then on, it moves on with each Enter.`;
  return sketch(plan, ["Serial.begin(9600);"], loop, [purpose]);
}

export function writeWalker(part: string, language: "arduino" | "python"): string {
  const handle = new Handle(part, { glass: "matrix" });
  try {
    beginWithMostSegments(handle.simulator, part);
    const plan = handle.engine.driverPlan();
    return language === "python" ? inPython(plan) : forArduino(plan);
  } finally {
    handle.dispose();
  }
}
