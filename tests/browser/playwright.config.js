import { launchOptions } from "../support/browser.js";

export default {
  testDir: ".",
  outputDir: "../../test-results",
  reporter: "list",
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  use: {
    launchOptions,
    actionTimeout: 20_000,
    // It would fetch the whole site in every test. Its own test lets it in.
    serviceWorkers: "block",
    viewport: { width: 1440, height: 1000 },
    permissions: ["clipboard-read", "clipboard-write"],
  },
};
