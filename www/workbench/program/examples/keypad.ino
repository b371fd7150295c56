// Shows the key that you press on the BU91520KV-M.
// The frames' layout is our reconstruction.
const byte SCE = 10, SDI = 11, SDO = 12, CLK = 13;

// From bit 0: a f e d b g c and the point.
const byte FONT[] = {0x5F, 0x50, 0x3D, 0x79, 0x72, 0x6B, 0x6F, 0x51, 0x7F, 0x7B};
const byte DASH = 0x20;

void setup() {
  Serial.begin(115200);
  pinMode(SCE, OUTPUT);
  pinMode(SDI, OUTPUT);
  pinMode(CLK, OUTPUT);
  pinMode(SDO, INPUT_PULLUP);
  sendFrame(0xC0, 0, 0);
  sendFrame(0x40, 0, 0);
  sendFrame(0x80, 0, 0);
  sendFrame(0x00, DASH, DASH);
}

void loop() {
  if (digitalRead(SDO) == HIGH) return;
  byte key = readKey();
  if (key == 0) return;
  sendFrame(0x00, FONT[key / 10], FONT[key % 10]);
  Serial.print("key ");
  Serial.println(key);
}

void start(byte code) {
  shiftOut(SDI, CLK, LSBFIRST, code);
  digitalWrite(SCE, HIGH);
}

// The last byte says which frame it is.
void sendFrame(byte last, byte left, byte right) {
  byte frame[12] = {0, 0, 0, left, right};
  frame[11] = last;
  start(0x42);
  for (byte bits : frame) shiftOut(SDI, CLK, LSBFIRST, bits);
  digitalWrite(SCE, LOW);
}

// Bit n of the answer is key n.
byte readKey() {
  byte key = 0;
  start(0x43);
  for (byte n = 0; n < 32; n++) {
    digitalWrite(CLK, HIGH);
    if (digitalRead(SDO) && n >= 1 && n <= 30) key = n;
    digitalWrite(CLK, LOW);
  }
  digitalWrite(SCE, LOW);
  return key;
}
