// The index that the manual's search reads.
import { anchorOf } from "./markdown.js";

/**
 * Our terms, and what else readers call them. A section that has the term is found by those words too.
 * @type {[term: RegExp, words: string][]}
 */
const OTHER_WORDS = [
  [/power saving|sleep/, "sleep wake up wakeup standby low power"],
  [/acknowledge/, "ack nack nak no acknowledge"],
  [/key scan|key pad|keypad/, "keypad keyboard buttons key matrix"],
  [/supply current|µa|μa/, "current consumption power consumption battery life idd"],
  [/from a capture|unknown glass|readings/, "reverse engineer reverse engineering salvaged unknown panel"],
  [/glass/, "lcd panel screen"],
  [/blank/, "nothing shows not working dead empty no display"],
  [/ghosting/, "shadow crosstalk faint segments"],
  [/contrast/, "brightness dim faint darker"],
  [/pull up/, "pullup resistor"],
  [/capacitor/, "decoupling bypass"],
  [/board needs|application circuit/, "schematic wiring hookup pcb reference design"],
  [/input levels|logic level/, "3.3v 5v level shifter"],
  [/2 wire|i2c/, "i2c iic twi"],
  [/3 wire/, "spi ccb"],
  [/capture/, "logic analyzer logic analyser sniff recording"],
  [/sequences|start up/, "init initialize initialise initialization startup boot"],
  [/frame rate/, "refresh rate frame frequency"],
  [/pwm/, "backlight dimming led"],
];

/** @type {(text: string) => string} */
function wordsOf(text) {
  const plain = text
    .normalize("NFKC")
    .replace(/<\/?segscope-figure[^>]*>|<!--.*?-->/g, " ")
    .replace(/[\s|`*-]+/g, " ")
    .toLowerCase();
  return [plain, ...OTHER_WORDS.flatMap(([term, words]) => (term.test(plain) ? words : []))].join(" ");
}

/**
 * Each section's address, its title, its words, and the words of its heading.
 * @type {(page: { name: string, title: string, text: string }) => string[][]}
 */
export function sectionsOf({ name, title, text }) {
  return text.split(/^#{2,3} /m).map((section, index) => {
    const heading = section.slice(0, section.indexOf("\n"));
    const anchor = index ? `#${anchorOf(heading)}` : "";
    const label = index ? `${title}: ${heading.replaceAll("`", "")}` : title;
    return [`${name}.html${anchor}`, label, wordsOf(section), wordsOf(heading)];
  });
}
