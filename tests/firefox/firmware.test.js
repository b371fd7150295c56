import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { serveFolder } from "../support/browser.js";
import { example } from "../support/firmware.js";
import { root } from "../support/sim.js";
import { openFirefox } from "../support/webdriver.js";

for (const name of ["keypad.ino", "keypad.py"]) {
  test(`in Firefox, ${name} is pasted and run, and the glass answers key 17`, async () => {
    const firefox = await openFirefox();
    const site = await serveFolder(join(root, "dist/site"));
    try {
      await firefox.goTo(site.address);
      await firefox.paste("Script", example(name)[name]);
      await firefox.click("Run it as a program");
      if (name.endsWith(".ino")) await firefox.click("Fetch it and run");
      await firefox.find("The glass reads --");
      await firefox.click("Key 17");
      assert.ok(await firefox.find("The glass reads 17"));
    } finally {
      site.close();
      await firefox.close();
    }
  });
}
