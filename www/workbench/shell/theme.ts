import type { Session } from "../../session/session.js";
import { fetchStored, lasting, store } from "../state/storage.js";

/** The manual reads it too. */
const KEY = "segscope.theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

function setDark(session: Session, isDark: boolean): void {
  document.documentElement.style.colorScheme = isDark ? "dark" : "light";
  session.set({ isDark });
}

/** The system's theme counts until one is chosen. */
export function followTheme(session: Session): void {
  const follow = (): void =>
    setDark(session, (fetchStored(lasting, KEY) ?? (prefersDark.matches ? "dark" : "light")) === "dark");
  prefersDark.addEventListener("change", follow);
  follow();
}

export function toggleTheme(session: Session): void {
  store(lasting, KEY, session.isDark ? "light" : "dark");
  setDark(session, !session.isDark);
}
