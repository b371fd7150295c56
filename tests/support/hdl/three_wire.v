// Four frames for a 510 part, from a shift register on a fast system clock. The pins have no telling names.
// With +early, the select rises before the device code and not after it.
`timescale 1ns / 1ps

module controller (input clk, output reg [2:0] pads = 0);
  localparam CLOCK = 0, DATA = 1, SELECT = 2;
  reg [79:0] shift = 0;
  reg [6:0] sent = 0;

  task pause;
    repeat (25) @(posedge clk);
  endtask

  // The first byte is at the right of `frame`.
  task send(input [79:0] frame);
    begin
      repeat (20) pause;
      shift = frame;
      for (sent = 0; sent < 80; sent = sent + 1) begin
        pads[SELECT] <= sent >= 8 || $test$plusargs("early");
        pads[DATA] <= shift[0];
        pause; pads[CLOCK] <= 1;
        pause; pads[CLOCK] <= 0;
        pause; shift = shift >> 1;
      end
      pads[SELECT] <= 0;
      pause;
    end
  endtask
endmodule

module tb;
  reg clk = 0;
  always #50 clk = !clk;
  wire [2:0] header;
  controller core (clk, header);

  initial begin
    $dumpfile("dump.vcd");
    $dumpvars(0, tb);
    core.send({8'hC0, 64'h0, 8'h41});
    core.send({8'h40, 64'h0, 8'h41});
    core.send({8'h80, 64'h0, 8'h41});
    core.send({64'h0, 8'h01, 8'h41});
    $finish;
  end
endmodule
