// Shows "328P" on the BU91510KV-M through the ATmega328P's own SPI registers.
// The frames' layout is our reconstruction.
#include <avr/io.h>

static void send(uint8_t byte) {
  SPDR = byte;
  loop_until_bit_is_set(SPSR, SPIF);
}

int main(void) {
  static const uint8_t FRAMES[4][9] = {{[8] = 0xC0}, {[8] = 0x40}, {[8] = 0x80}, {0, 0, 0, 0x79, 0x3D, 0x7F, 0x37}};
  DDRB = _BV(PB2) | _BV(PB3) | _BV(PB5);
  SPCR = _BV(SPE) | _BV(MSTR) | _BV(DORD) | _BV(SPR0);  // 1 MHz, LSB first
  for (uint8_t frame = 0; frame < 4; frame++) {
    send(0x41);
    PORTB |= _BV(PB2);
    for (uint8_t index = 0; index < 9; index++) send(FRAMES[frame][index]);
    PORTB &= ~_BV(PB2);
  }
  for (;;) {}
}
