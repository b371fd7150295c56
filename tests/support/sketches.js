// Generated sketches, which an Uno and our imitation of it must run alike. No value in them depends on the width of int.

const HEAD = `#include <Wire.h>
#include <SPI.h>
#define P(value) Serial.println(value)
char text[80];
byte block[40] = {0xC8, 1, 2, 3};
volatile float f, g;
volatile int n;
volatile long big;
`;

function makers(random) {
  const whole = (least, most) => least + random.below(most - least + 1);
  const pick = (...choices) => random.pick(choices);
  // Halves, quarters and eighths are where ways of rounding part.
  const decimal = () =>
    pick(whole(-999, 9999) / 10, whole(-999, 9999) / 100, whole(-800, 800) / 8, whole(1, 999) / 1000).toFixed(3);
  const flags = () => pick("", "", "0", "-", "+", " ", "#") + pick("", "", 2, 5, 8) + pick("", "", ".0", ".3");
  const numbers = [
    () => `f = ${decimal()}; P((long)(f * ${pick("10.0", "100.0", "10", "1000.0")}));`,
    () => `f = ${decimal()}; g = ${decimal()}; { double d = f; P((long)((d + g) * 100 / 3)); P(sizeof d); }`,
    () => `f = ${decimal()}; Serial.println(f${pick("", ", 0", ", 1", ", 3", ", 5")});`,
    () => `f = ${decimal()}; P(dtostrf(f, ${whole(-8, 8)}, ${whole(0, 3)}, text));`,
    () => `f = ${decimal()}; P(String(f${pick("", ", 0", ", 1")}) + '|' + round(f) + "|" + abs(f));`,
    () =>
      `f = ${decimal()}; n = ${whole(-99, 99)}; sprintf(text, "%${flags()}${pick("f", "e", "g")}|%d", f, n); P(text);`,
    () =>
      `n = ${pick(0, whole(-32768, 32767), whole(-99, 99))}; sprintf(text, "[%${flags()}${pick(..."diuxXo")}]", n); P(text);`,
    () =>
      `big = ${whole(-2e9, 2e9)}; P(snprintf(text, ${whole(1, 14)}, "%${flags()}l${pick(..."dux")}", big)); P(text);`,
    () =>
      `sprintf(text, "%${pick("", "5", "-5", ".2")}s%${pick("", "3", "-3")}c%%${pick("", "%*d", "%zu")}!", "abc", 'x', 3, 4); P(text);`,
    () =>
      `n = ${whole(-300, 300)}; P(itoa(n, text, ${pick(2, 10, 16)})); P(String(n, ${pick("HEX", "DEC")})); Serial.println(n, HEX);`,
    () =>
      `${pick("", `randomSeed(${whole(0, 999)});`)} P(random(${whole(1, 999)})); P(random(-5, ${whole(-6, 50)})); P(rand());`,
    () => `n = ${whole(0, 4)}; P((long)pow(10, n)); P((int)(${whole(1000, 9999)} / pow(10, n)) % 10);`,
    () =>
      `n = ${whole(0, 1023)}; P(map(n, 0, 1023, ${whole(-50, 0)}, ${whole(1, 500)})); P((long)floor(sqrt(n) * 10));`,
  ];
  const write = () =>
    pick(
      `P(Wire.write(${whole(0, 255)}));`,
      `P(Wire.write(block, ${whole(0, 40)}));`,
      `P(Wire.print(${whole(0, 99)}));`,
    );
  const wire = [
    () =>
      `Wire.beginTransmission(${pick(0x3e, 0x3e, 0x3e, 0x3f, 0x7c)}); ${write()} ${write()} P(Wire.endTransmission());`,
    () =>
      `Wire.beginTransmission(0x3E); ${write()} P(Wire.endTransmission(false)); Wire.beginTransmission(0x3E); P(Wire.endTransmission());`,
    () => `${write()} P(Wire.endTransmission()); P(Wire.getWriteError());`,
    () => `P(Wire.requestFrom(${pick(0x3e, 0x68)}, ${whole(1, 40)})); P(Wire.available()); P(Wire.read());`,
    () => `Wire.setClock(${pick(100000, 400000, 50000, 31000, 20000, 10000)}); ${pick("", "", "Wire.begin();")}`,
  ];
  const frame = (send) => `${send()} digitalWrite(10, HIGH); ${send()} ${send()} digitalWrite(10, LOW);`;
  const order = () => pick("LSBFIRST", "MSBFIRST");
  const pins = [
    () => frame(() => `shiftOut(11, 13, ${order()}, ${whole(0, 255)});`),
    () => {
      const settings = `SPISettings(${pick(1e5, 1e6, 3e6)}, ${order()}, SPI_MODE${pick(0, 3)})`;
      const send = () => pick(`SPI.transfer(${whole(0, 255)});`, `SPI.transfer16(${whole(0, 65535)});`);
      return `SPI.begin(); SPI.beginTransaction(${settings}); ${frame(send)} SPI.endTransaction(); SPI.end(); digitalWrite(13, LOW);`;
    },
    () => `pinMode(4, ${pick("OUTPUT", "INPUT_PULLUP")}); digitalWrite(4, HIGH); P(digitalRead(4));`,
  ];
  return { numbers, wire, pins, pick };
}

/** `bus` is "wire" or "pins". Each statement prints its number first, so that a difference shows where it came from. */
export function generatedSketch(random, bus, count) {
  const all = makers(random);
  const statements = Array.from({ length: count }, () => all.pick(...all.pick(all.numbers, all.numbers, all[bus]))());
  const start = bus === "wire" ? "Wire.begin();" : "pinMode(10, OUTPUT); pinMode(11, OUTPUT); pinMode(13, OUTPUT);";
  const body = statements.map((statement, index) => `Serial.print('#'); P(${index}); ${statement}`).join("\n");
  const text = `${HEAD}void setup() {\nSerial.begin(1000000); ${start}\n${body}\nSerial.print("#end");\n}\nvoid loop() {}\n`;
  // An Uno has little RAM for its strings.
  return { text: text.replace(/\b(sn?printf)\((text, (?:\d+, )?)("[^"]*")/g, "$1_P($2PSTR($3)"), statements };
}
