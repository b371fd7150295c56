// npm test -- [STEP…]
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "./build/index.js";
import { ensureWasmTestRunner } from "./setup/bindgen.js";
import { ensureDocsTools, ensureSitePackages } from "./setup/packages.js";
import { ensureCargoTool, TARGET } from "./setup/rust.js";
import {
  ensureAvrTools,
  ensureChromium,
  ensureHdlSimulators,
  ensureSigrok,
  findChromium,
  isRoot,
  offerFirefox,
} from "./setup/system.js";
import { announce, fail, output, root, run, which } from "./shell.js";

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
  run(process.execPath, ["--test", "--test-reporter=spec", ...files.map((name) => join(folder, name))]);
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
  const oldest = output("rustup", ["toolchain", "list"])?.match(new RegExp(`^${OLDEST_RUST}\\S*`, "m"))?.[0];
  if (!oldest) return console.error(`Skipped: the build with Rust ${OLDEST_RUST}, which rustup does not have.`);
  const env = { ...process.env, RUSTC: output("rustup", ["which", "rustc", "--toolchain", oldest]) };
  run("cargo", ["check", "--locked", "--workspace", "--target-dir", join("target", "oldest")], { env });
}

/** @param {() => void} act */
function withFirefox(act) {
  if (!offerFirefox())
    return process.env.CI
      ? fail("CI needs Firefox.")
      : console.error("Skipped: the tests in Firefox, which is not installed.");
  ensureCargoTool("geckodriver", ["geckodriver"]);
  act();
}

function wasm() {
  ensureChromium();
  ensureWasmTestRunner();
  ensureCargoTool("wasm-pack", ["wasm-pack", "--locked"]);
  const capabilities = join(root, "build", "webdriver.json");
  mkdirSync(join(root, "build"), { recursive: true });
  const args = [...QUIET_CHROMIUM, ...(isRoot ? ["--no-sandbox"] : [])];
  writeFileSync(capabilities, JSON.stringify({ "goog:chromeOptions": { binary: findChromium(), args } }));
  const env = { ...process.env, WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities, WASM_BINDGEN_TEST_TIMEOUT: "120" };
  /** @type {(browser: string, driver: string) => void} */
  const inBrowser = (browser, driver) =>
    run(
      "wasm-pack",
      [
        "test",
        "--headless",
        "--mode",
        "no-install",
        `--${browser}`,
        `--${driver}`,
        which(driver) ?? driver,
        "crate/web",
        "--test",
        "browser",
      ],
      { env },
    );

  inBrowser("chrome", "chromedriver");
  withFirefox(() => inBrowser("firefox", "geckodriver"));
}

/** @type {Record<string, [title: string, act: () => void]>} */
const STEPS = {
  lint: ["Formatting, lint and types", lint],
  core: [
    "The Rust tests",
    () =>
      run("cargo", [
        "test",
        "--locked",
        "-p",
        "segscope",
        "-p",
        "segscope-capture",
        "-p",
        "segscope-web",
        "--features",
        "segscope/embedded-hal",
      ]),
  ],
  wasm: ["The bindings and the painters in real browsers", wasm],
  api: [
    "The package, the command line and the docs' examples, in Node",
    () => {
      ensureSigrok();
      ensureHdlSimulators();
      ensureAvrTools();
      nodeTests("tests/api");
    },
  ],
  browser: [
    "The workbench, the element and the manual, in Chromium; firmware in Firefox too",
    () => {
      ensureChromium();
      run("playwright", ["test", "--config", "tests/browser/playwright.config.js"]);
      withFirefox(() => nodeTests("tests/firefox"));
    },
  ],
  sites: [
    "The recipes for docs sites, each built and tried in Chromium",
    () => {
      ensureChromium();
      ensureDocsTools();
      ensureSitePackages();
      ensureCargoTool("mdbook", ["mdbook", "--no-default-features"]);
      run("playwright", ["test", "--config", "tests/sites/playwright.config.js"]);
    },
  ],
  package: [
    "Installing outside the checkout",
    () => {
      ensureChromium();
      run("cargo", ["package", "--locked", "--allow-dirty", "-p", "segscope"]);
      ensureSitePackages();
      if (!existsSync(join(root, ".git")))
        console.error("Skipped: the install from git, since this is not a git checkout.");
      nodeTests("tests/package");
    },
  ],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STEPS);
const steps = chosen.map(
  (name) => STEPS[name] ?? fail(`There is no step "${name}"; the steps are ${Object.keys(STEPS).join(", ")}.`),
);
await build();
for (const [title, act] of steps) {
  announce(title);
  act();
}
announce(`Passed: ${chosen.join(", ")}`);
