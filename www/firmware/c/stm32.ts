// What an STM32 program needs defined. Its HAL has thousands of constants, so only those that it names are made.

import { unconditionalCode } from "../boards.js";

/** ST's own drivers and start-up code, which work on registers. */
export const ST_FILES =
  /(^|\/)(stm32\w+xx_(?!hal_msp\b)(hal|ll|it)\w*\.c|system_stm32\w+\.c|syscalls\.c|sysmem\.c|stm32\w+xx(_hal(?!_conf)\w*)?\.h)$/i;

/** In MHz: the internal oscillator, and the clock after a reset. */
const CLOCKS: [family: RegExp, hsi: number, reset: number][] = [
  [/^f[013]/, 8, 8],
  [/^l[01]/, 16, 2.097152],
  [/^(l[45]|u5|w[bl])/, 16, 4],
  [/^c0/, 48, 12],
  [/^h[57]/, 64, 64],
  [/^/, 16, 16],
];
const MSI_KILOHERTZ = {
  old: [65.536, 131.072, 262.144, 524.288, 1048.576, 2097.152, 4194.304],
  new: [100, 200, 400, 800, 1000, 2000, 4000, 8000, 16000, 24000, 32000, 48000],
};

function valueOfConstant(name: string, family: string): string | number {
  const source = name.match(/^RCC_\w+SOURCE_(HSI48|HSI_DIV2|HSI|HSE|MSI|PLL|SYSCLK)/)?.[1];
  // The small F0 and F3 parts halve HSI on its way to the PLL.
  if (source === "HSI_DIV2" || (name === "RCC_PLLSOURCE_HSI" && /^f[03]/.test(family))) return "SEGSCOPE_FROM_HALF_HSI";
  if (source) return `SEGSCOPE_FROM_${source}`;
  const range = name.match(/^RCC_MSIRANGE_(\d+)$/)?.[1];
  if (range) return 1000 * (MSI_KILOHERTZ[/^l[01]/.test(family) ? "old" : "new"][Number(range)] ?? 0);
  return name.match(/^RCC_\w*(?:DIV|MUL)_?(\d+)$/)?.[1] ?? 0;
}

export function stm32Macros(code: string, includes: string[], isExcerpt: boolean): Record<string, string | number> {
  const family =
    includes
      .join(" ")
      .match(/\bstm32(\w\w)xx/i)?.[1]
      ?.toLowerCase() ?? "f4";
  const [, hsi, reset] = CLOCKS.find(([pattern]) => pattern.test(family)) as (typeof CLOCKS)[0];
  const named = (pattern: RegExp): string[] =>
    [...new Set(code.match(pattern))].filter((name) => !new RegExp(`#\\s*define\\s+${name}\\b`).test(code));
  const constants = named(
    /\b(?:(?:RCC|FLASH_LATENCY|PWR_REGULATOR|GPIO_AF\d+|NVIC_PRIORITYGROUP|UART_(?:WORDLENGTH|STOPBITS|PARITY|MODE|HWCONTROL|OVERSAMPLING|ONE_BIT|PRESCALER|ADVFEATURE|[RT]XFIFO)|DMA_(?:CHANNEL|REQUEST|MEMORY_TO|PERIPH_TO|[PM]INC|[PM]DATAALIGN|PRIORITY|FIFOMODE))_[A-Z\d_]+|DMA_NORMAL|DMA\d_(?:Channel|Stream)\d|\w+_IRQn)\b/g,
  );
  const isOnlyDeclared = (handle: string): boolean =>
    !new RegExp(`^[ \\t]*\\w+_HandleTypeDef\\s+${handle}\\s*[;=]`, "m").test(unconditionalCode(code));
  // A program with no set-up code of its own is a part of a larger one.
  const setsUp = (bus: string): number =>
    Number(!isExcerpt && new RegExp(`\\bHAL_${bus}_Init\\b|\\w(\\.|->)Instance\\s*=\\s*${bus}\\d`).test(code));
  return {
    SEGSCOPE_STM32_HSI_HZ: hsi * 1e6,
    SEGSCOPE_STM32_RESET_HZ: Math.round(reset * 1e6),
    SEGSCOPE_STM32_USES_PLLR: Number(!/^[fh]/.test(family)),
    SEGSCOPE_STM32_I2C_SOURCE: /^f[03]/.test(family) ? "SEGSCOPE_FROM_HSI" : "SEGSCOPE_FROM_BUS",
    SEGSCOPE_STM32_LACKS_HANDLES: Number(named(/\bh(i2c|spi|uart)\d\b/g).some(isOnlyDeclared)),
    SEGSCOPE_STM32_SETS_UP_I2C: setsUp("I2C"),
    SEGSCOPE_STM32_SETS_UP_SPI: setsUp("SPI"),
    SEGSCOPE_STM32_SETS_UP_GPIO: setsUp("GPIO"),
    ...Object.fromEntries(constants.map((name) => [name, valueOfConstant(name, family)])),
    ...Object.fromEntries(named(/\b__HAL_(?:RCC|AFIO)_\w+(?=\s*\()/g).map((name) => [`${name}(...)`, "(void)0"])),
  };
}
