// A board with two I2C buses on pull-ups, a fast system clock and many other variables.
// The display gets 7C EA 00 0A BC and 7C C8; the sensor gets 90 01.
`timescale 1ns / 1ps

module controller (input clk, inout scl, inout sda);
  reg scl_low = 0, sda_low = 0;
  reg [7:0] shift = 0;
  reg [31:0] cycles = 0;
  assign scl = scl_low ? 1'b0 : 1'bz;
  assign sda = sda_low ? 1'b0 : 1'bz;
  always @(posedge clk) cycles <= cycles + 1;

  task pause;
    repeat (50) @(posedge clk);
  endtask

  task send_bit(input level);
    begin
      pause; scl_low <= 1;
      pause; sda_low <= !level;
      pause; scl_low <= 0;
      pause;
    end
  endtask

  // The bytes end at the right of `bytes`. It acknowledges for the device.
  task send(input [39:0] bytes, input integer count);
    begin
      repeat (20) pause;
      sda_low <= 1;
      pause;
      while (count > 0) begin
        count = count - 1;
        shift = bytes >> (8 * count);
        repeat (8) begin
          send_bit(shift[7]);
          shift = shift << 1;
        end
        send_bit(0);
      end
      send_bit(0);
      pause; sda_low <= 0;
      pause;
    end
  endtask
endmodule

module port (input clk);
  wire scl, sda;
  pullup (scl);
  pullup (sda);
  controller core (clk, scl, sda);
endmodule

module gpio (input [7:0] pins);
endmodule

module tb;
  reg clk = 0;
  always #25 clk = !clk;
  port sensor (clk);
  port lcd (clk);
  gpio header ({2'b00, lcd.scl, lcd.sda, 3'b000, clk});

  genvar index;
  for (index = 0; index < 80; index = index + 1) begin : spare
    wire busy = lcd.core.cycles[5 + index % 7] ^ lcd.core.cycles[6 + index % 5];
  end

  initial sensor.core.send(16'h9001, 2);
  initial begin
    $dumpfile("dump.vcd");
    if ($test$plusargs("vector")) $dumpvars(0, header);
    else $dumpvars(0, tb);
    lcd.core.send(40'h7CEA000ABC, 5);
    lcd.core.send(16'h7CC8, 2);
    $finish;
  end
endmodule
