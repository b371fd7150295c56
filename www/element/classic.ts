import "./lab.js";

export { createSimulator } from "../package/index.js";
