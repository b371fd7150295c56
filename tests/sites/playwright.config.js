import base from "../browser/playwright.config.js";

export default { ...base, timeout: 600_000 };
