// Shows "328P" on a 2-wire part through the ATmega328P's own TWI registers.
#include <avr/io.h>
#include <util/delay.h>

static void step(uint8_t flags) {
  TWCR = _BV(TWINT) | _BV(TWEN) | flags;
  loop_until_bit_is_set(TWCR, TWINT);
}

int main(void) {
  // The address, reset, display on, address 0, and eight digits.
  static const uint8_t BYTES[] = {0x7C, 0xEA, 0xC8, 0x00, 0x9E, 0xBC, 0xFE, 0xEC, 0, 0, 0, 0};
  TWBR = 12;  // 400 kHz
  _delay_ms(1);
  step(_BV(TWSTA));
  for (uint8_t index = 0; index < sizeof BYTES; index++) {
    TWDR = BYTES[index];
    step(0);
  }
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
  for (;;) {}
}
