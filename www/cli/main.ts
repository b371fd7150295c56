#!/usr/bin/env node
import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { messageOf } from "../package/wasm.js";
import { printable } from "./report.js";
import { RUN_FLAGS, run } from "./run.js";

const USAGE = `Usage:
  segscope run FILE --part NAME [flags]   run a script, pasted bytes or a capture; "-" is standard input
  segscope serve [--port N]               open the workbench on this machine

Flags of run:
  --part NAME        the chip; a script's own "part" line will do instead
  --glass GLASS      digits, datasheet, matrix, radio, or a JSON file
  --options JSON     the simulator's options, such as {"vdd": 3.3}
  --json             print the result as JSON
  --svg FILE         write a picture; with --view waveforms, of the waveforms
  --signals A,B      the signals for --view waveforms and --vcd, from --from to --to seconds
  --vcd FILE         write the run as VCD
  --csv FILE         write the log as CSV
  --script FILE      write the run as a script
  --format NAME  --channels SCL=D0,SDA=D1  --sample-rate HZ  --address included|omitted
  --bit-order msb|lsb  --address-bits 7|8  --analyzer NAME  --threshold VOLTS  --transfer-gap SECONDS
                     settle how a capture is read

Exit status: 0 if all is well, 1 on an error finding or a failed expect, 2 on bad usage or unreadable input.
`;

async function main([command, ...args]: string[]): Promise<number> {
  if ([command, ...args].some((word) => word === "--help" || word === "-h") || command === "help") {
    process.stdout.write(USAGE);
  } else if (command === "--version") {
    console.log(version);
  } else if (command === "run") {
    const { values, positionals } = parseArgs({ args, options: RUN_FLAGS, allowPositionals: true });
    const [file, extra] = positionals;
    if (file === undefined || extra !== undefined) throw new Error('run takes one FILE, or "-" for standard input');
    return run(file, values);
  } else if (command === "serve") {
    const { values } = parseArgs({ args, options: { port: { type: "string" } } });
    await (await import("./serve.js")).serve(new URL(/* @vite-ignore */ "site/", import.meta.url), values.port);
  } else {
    process.stderr.write(
      `${command === undefined ? "" : `segscope: unknown command "${printable(command)}"\n\n`}${USAGE}`,
    );
    return 2;
  }
  return 0;
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 2));

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(`segscope: ${printable(messageOf(error))}`);
  process.exitCode = 2;
}
