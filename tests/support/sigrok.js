import { spawnSync } from "node:child_process";

function annotations(file, input, decoder, rows) {
  const { stdout, error } = spawnSync("sigrok-cli", [...input, "-i", file, "-P", decoder, "-A", rows], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  return stdout;
}

/** The transfers that sigrok-cli finds, each from its address byte on. */
export function decodeI2c(file, input = [], wires = ":scl=SCL:sda=SDA") {
  const transfers = [];
  const text = annotations(file, input, `i2c${wires}`, "i2c=address-read:address-write:data-read:data-write");
  for (const [, kind, direction, digits] of text.matchAll(/(Address|Data) (read|write): (\w+)/g)) {
    const value = Number.parseInt(digits, 16);
    if (kind === "Address") transfers.push([2 * value + Number(direction === "read")]);
    else transfers.at(-1).push(value);
  }
  return transfers;
}

/** Every byte on SDI of a VCD, least significant bit first. */
export function decodeSpi(file) {
  const text = annotations(file, ["-I", "vcd"], "spi:clk=SCL:mosi=SDI:bitorder=lsb-first", "spi=mosi-data");
  return [...text.matchAll(/: (\w\w)$/gm)].map(([, digits]) => Number.parseInt(digits, 16));
}
