import "./lab.js";
import { keepUpgrading, upgrade } from "./upgrade.js";

export { createSimulator } from "../package/index.js";
export { upgrade };

// Some docs tools can give a script's address, and not its attributes.
const script = document.currentScript as HTMLScriptElement | null;
if (script?.hasAttribute("data-upgrade") || /[?&]upgrade\b/.test(script?.src ?? "")) keepUpgrading();
