import { join } from "node:path";
import { build } from "./build/index.js";
import { serveFolder } from "./serve-folder.js";
import { chromiumOptions, ensureChromium } from "./setup/system.js";
import { announce, root } from "./shell.js";

const SCRIPT = `part BU91520KV-M
begin outputs=2 pwmDuty1=200
print "JAZZ 98.1"
segment S39 COM1 on  # FM
segment S40 COM2 on  # MHz
press KD17
wait 35ms
read keys
release KD17
`;

await build({ siteOnly: true });
ensureChromium();
announce("Writing docs/workbench.webp");
const { chromium } = await import("@playwright/test");
const site = await serveFolder(join(root, "dist/site"));
const browser = await chromium.launch(chromiumOptions());
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.goto(site.address);
await page.getByRole("textbox", { name: "Script" }).fill(SCRIPT);
await page.getByRole("combobox", { name: "Glass" }).selectOption("radio");
await page.getByRole("tab", { name: "Pins" }).click();
await page.locator("segscope-glass canvas").hover({ position: { x: 116, y: 62 } });
await page.screenshot({ path: join(root, "docs/workbench.webp"), type: "webp", quality: 75 });
await browser.close();
site.close();
