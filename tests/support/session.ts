// What the session's tests need, as one bundle.
export { loadWasm } from "../../www/package/wasm.js";
export { runWork, Session } from "../../www/session/session.js";
