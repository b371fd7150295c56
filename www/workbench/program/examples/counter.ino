// Counts on a 2-wire part. Its address is 0x3E.
#include <Wire.h>

// The bits are a f e d b g c and the point.
const byte FONT[] = {0xFA, 0x0A, 0xBC, 0x9E, 0x4E, 0xD6, 0xF6, 0x8A, 0xFE, 0xDE};

void setup() {
  Serial.begin(115200);
  Wire.begin();
  delay(1);
  command(0xEA);  // reset
  show(0);
  command(0xC8);  // display on
}

void loop() {
  static int count = 0;
  delay(250);
  show(++count);
  Serial.println(count);
}

void command(byte code) {
  Wire.beginTransmission(0x3E);
  Wire.write(code);
  Wire.endTransmission();
}

void show(int number) {
  Wire.beginTransmission(0x3E);
  Wire.write(0x00);  // address 0
  for (int unit = 1000; unit > 0; unit /= 10) {
    Wire.write(FONT[number / unit % 10]);
  }
  for (int blank = 0; blank < 4; blank++) Wire.write(0);
  Wire.endTransmission();
}
