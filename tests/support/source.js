export { importSource } from "../../scripts/import-source.js";
