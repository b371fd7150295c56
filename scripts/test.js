// npm test -- [STEP…] runs the quick steps, and npm run test:all -- [STEP…] the slow ones too. With --slow, only those.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { buildAfterEngine, buildEngine } from "./build/index.js";
import { ensureWasmTestRunner } from "./setup/bindgen.js";
import { ensureDocsTools, ensureSitePackages } from "./setup/packages.js";
import { ensureCargoTool, ensureRust, TARGET } from "./setup/rust.js";
import {
  ensureAvrTools,
  ensureChromium,
  ensureHdlSimulators,
  ensureSigrok,
  findChromium,
  isRoot,
  OPTIMIZE_LESS,
  offerFirefox,
} from "./setup/system.js";
import { announce, fail, output, root, run, runInBackground, which } from "./shell.js";

const OLDEST_RUST = "1.95";
const QUIET_CHROMIUM = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** @param {string} folder */
function nodeTests(folder) {
  const files = readdirSync(join(root, folder)).filter((name) => name.endsWith(".test.js"));
  // Node leaves one core idle by default, which is half of a small machine.
  const flags = [OPTIMIZE_LESS, "--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
  run(process.execPath, [...flags, ...files.map((name) => join(folder, name))]);
}

/** @type {(folder: string, ...flags: string[]) => void} */
function pageTests(folder, ...flags) {
  run("playwright", ["test", "--config", join(folder, "playwright.config.js"), ...flags]);
}

function lint() {
  const clippy = ["clippy", "--locked", "--all-targets"];
  run("cargo", ["fmt", "--all", "--check"]);
  run("cargo", [...clippy, "--workspace", "--all-features", "--", "-D", "warnings"]);
  for (const features of [[], ["--no-default-features"], ["--no-default-features", "--features", "workbench"]]) {
    run("cargo", [...clippy, "-p", "segscope-web", "--target", TARGET, ...features, "--", "-D", "warnings"]);
  }
  run("cargo", ["fmt", "--check"], { cwd: join(root, "fuzz") });
  run("cargo", [...clippy, "--", "-D", "warnings"], { cwd: join(root, "fuzz") });
  run("biome", ["ci", "--error-on-warnings"]);
  run("tsc", []);
  if (output("rustc", ["--version"])?.startsWith(`rustc ${OLDEST_RUST}.`)) return;
  const oldest = output("rustup", ["toolchain", "list"])?.match(new RegExp(`^${OLDEST_RUST}\\S*`, "m"))?.[0];
  if (!oldest) return console.error(`Skipped: the build with Rust ${OLDEST_RUST}, which rustup does not have.`);
  const env = { ...process.env, RUSTC: output("rustup", ["which", "rustc", "--toolchain", oldest]) };
  run("cargo", ["check", "--locked", "--workspace", "--target-dir", join("target", "oldest")], { env });
}

function ensureWasmPack() {
  ensureWasmTestRunner();
  ensureCargoTool("wasm-pack", ["wasm-pack", "--locked"]);
}

/** @type {(browser: string, driver: string) => void} */
function wasmTests(browser, driver) {
  const capabilities = join(root, "build", "webdriver.json");
  mkdirSync(join(root, "build"), { recursive: true });
  const args = [...QUIET_CHROMIUM, ...(isRoot ? ["--no-sandbox"] : [])];
  writeFileSync(capabilities, JSON.stringify({ "goog:chromeOptions": { binary: findChromium(), args } }));
  const env = {
    ...process.env,
    // The runner would spend most of its time on the debugging information.
    CARGO_PROFILE_DEV_DEBUG: "false",
    WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
    WASM_BINDGEN_TEST_TIMEOUT: "120",
  };
  const flags = ["--headless", "--mode", "no-install", `--${browser}`, `--${driver}`, which(driver) ?? driver];
  run("wasm-pack", ["test", ...flags, "crate/web", "--test", "browser"], { env });
}

function firefox() {
  if (!offerFirefox())
    return process.env.CI
      ? fail("CI needs Firefox.")
      : console.error("Skipped: the tests in Firefox, which is not installed.");
  ensureCargoTool("geckodriver", ["geckodriver"]);
  wasmTests("firefox", "geckodriver");
  nodeTests("tests/firefox");
}

/**
 * @typedef {object} Step
 * @property {string} title
 * @property {"engine" | "dist"} [needs] what must be built first
 * @property {(() => void)[]} [tools] each installs something that the step uses
 * @property {() => void} act
 * @property {boolean} [isSlow] whether only `test:all` runs it
 */

/** @type {Record<string, Step>} */
const STEPS = {
  lint: { title: "Formatting, lint and types", needs: "engine", act: lint },
  core: { title: "The Rust tests", act: () => run("cargo", ["test", "--locked"]) },
  wasm: {
    title: "The bindings and the painters, in Chromium",
    tools: [ensureChromium, ensureWasmPack],
    act: () => wasmTests("chrome", "chromedriver"),
  },
  api: {
    title: "The package, the command line and the docs' examples, in Node",
    needs: "dist",
    act: () => nodeTests("tests/api"),
  },
  browser: {
    title: "The workbench, the element and the manual, in Chromium",
    needs: "dist",
    tools: [ensureChromium],
    act: () => pageTests("tests/browser", "--grep-invert", "@sweep"),
  },
  sweeps: {
    title: "The checks that are repeated over many random inputs, or over every part, board or format",
    needs: "dist",
    tools: [ensureChromium],
    isSlow: true,
    act() {
      nodeTests("tests/sweeps");
      pageTests("tests/browser", "--grep", "@sweep");
    },
  },
  oracles: {
    title: "Against other tools: sigrok-cli, HDL simulators and avr-gcc",
    needs: "dist",
    tools: [ensureSigrok, ensureHdlSimulators, ensureAvrTools],
    isSlow: true,
    act: () => nodeTests("tests/oracles"),
  },
  firefox: {
    title: "The bindings, the painters and firmware, in Firefox",
    needs: "dist",
    tools: [ensureWasmPack],
    isSlow: true,
    act: firefox,
  },
  sites: {
    title: "The recipes for docs sites, each built and tried in Chromium",
    needs: "dist",
    tools: [
      ensureChromium,
      ensureDocsTools,
      ensureSitePackages,
      () => ensureCargoTool("mdbook", ["mdbook", "--no-default-features"]),
    ],
    isSlow: true,
    act: () => pageTests("tests/sites"),
  },
  package: {
    title: "Installing outside the checkout",
    needs: "dist",
    tools: [ensureChromium, ensureSitePackages],
    isSlow: true,
    act() {
      run("cargo", ["package", "--locked", "--allow-dirty", "-p", "segscope", "-p", "segscope-canvas"]);
      if (!existsSync(join(root, ".git")))
        console.error("Skipped: the install from git, since this is not a git checkout.");
      nodeTests("tests/package");
    },
  },
};

const { values: flags, positionals: named } = parseArgs({
  options: { all: { type: "boolean" }, slow: { type: "boolean" } },
  allowPositionals: true,
});
const isWanted = (/** @type {string} */ name) => (STEPS[name]?.isSlow ? flags.all || flags.slow : !flags.slow);
const chosen = named.length ? named : Object.keys(STEPS).filter(isWanted);
const steps = chosen.map(
  (name) => STEPS[name] ?? fail(`There is no step "${name}"; the steps are ${Object.keys(STEPS).join(", ")}.`),
);

/** @type {string[]} */
const times = [];
let start = performance.now();
/** @param {string} name */
function noteTime(name) {
  times.push(`${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  start = performance.now();
}

function installTools() {
  for (const install of new Set(steps.flatMap(({ tools = [] }) => tools))) install();
}

if (steps.some(({ needs }) => needs)) {
  await buildEngine(installTools);
} else {
  ensureRust();
  installTools();
}
noteTime("set-up");
// The rest of the build keeps only one core busy, so the steps that do not need it run meanwhile.
const needsDist = steps.some(({ needs }) => needs === "dist");
let building = needsDist && runInBackground(process.execPath, ["scripts/build.js", "--after-engine"]);
for (const [index, { title, needs, act }] of steps.entries()) {
  if (needs === "dist" && building) {
    announce("Building the small wasms, the package and the site");
    if (!(await building)) await buildAfterEngine();
    building = false;
    noteTime("build");
  }
  announce(title);
  act();
  noteTime(String(chosen[index]));
}
announce(`Passed: ${times.join(", ")}`);
