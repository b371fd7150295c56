import { existsSync } from "node:fs";
import { announce, fail, run, which } from "../shell.js";

export const isDebian = existsSync("/etc/debian_version");
export const isRoot = process.getuid?.() === 0;
/** A flag of V8's for tests. Optimizing clang's wasm would otherwise take longer than all that a test compiles. */
export const OPTIMIZE_LESS = "--wasm-tiering-budget=1000000000";
let hasUpdated = false;

/**
 * Installs Debian packages if we are root on Debian. Anywhere else it prints the command and returns false.
 * @param {string} purpose
 * @param {string[]} packages
 * @returns {boolean}
 */
export function offerPackages(purpose, packages) {
  if (!isDebian || !isRoot) {
    console.error(
      `\nFor ${purpose}, run this or your system's equivalent:\n  sudo apt-get install ${packages.join(" ")}`,
    );
    return false;
  }
  announce(`Installing system packages for ${purpose}: ${packages.join(" ")}`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  if (!hasUpdated) run("apt-get", ["update", "-qq"], { env, stdio: ["ignore", 2, 2] });
  hasUpdated = true;
  run("apt-get", ["install", "-y", "-q", "--no-install-recommends", ...packages], { env, stdio: ["ignore", 2, 2] });
  return true;
}

/**
 * @param {string} purpose
 * @param {string[]} packages
 */
export function requirePackages(purpose, packages) {
  if (!offerPackages(purpose, packages)) fail("Then try again.");
}

/** @returns {string | undefined} */
export function findChromium() {
  return process.env.CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome");
}

export function ensureChromium() {
  if (!findChromium() || !which("chromedriver")) {
    requirePackages("the browser tests", [
      "chromium",
      "chromium-driver",
      "chromium-headless-shell",
      "fonts-dejavu-core",
    ]);
  }
}

/** @returns {boolean} whether Firefox is there */
export function offerFirefox() {
  return Boolean(which("firefox", "firefox-esr")) || offerPackages("the second browser", ["firefox-esr"]);
}

export function ensureSigrok() {
  if (!which("sigrok-cli")) requirePackages("the peer decoder", ["sigrok-cli"]);
}

export function ensureHdlSimulators() {
  const missing = ["iverilog", "ghdl"].filter((program) => !which(program));
  if (missing.length > 0) requirePackages("the dumps of HDL simulators", missing);
}

export function ensureAvrTools() {
  if (!which("avr-gcc") || !existsSync("/usr/share/arduino/hardware/arduino/avr"))
    requirePackages("real Arduino binaries", ["gcc-avr", "avr-libc", "arduino-core-avr"]);
}

/** @returns {import("@playwright/test").LaunchOptions} the browser as people use it, for benchmarks and pictures */
export function chromiumOptions() {
  return { executablePath: findChromium(), args: ["--disable-quic"] };
}

/**
 * The headless shell is the same engine without the browser's own windows, which cost more than a test's page does.
 * @returns {import("@playwright/test").LaunchOptions}
 */
export function quickChromiumOptions() {
  const executablePath = process.env.CHROMIUM ?? which("chromium-headless-shell") ?? findChromium();
  return { executablePath, args: ["--disable-quic", `--js-flags=${OPTIMIZE_LESS}`] };
}
