import { html, type TemplateResult } from "lit";

function closeOnLeaving(event: FocusEvent | KeyboardEvent): void {
  const menu = event.currentTarget as HTMLDetailsElement;
  if (event instanceof KeyboardEvent) {
    if (event.key === "Escape") closeMenu(event);
  } else if (!menu.matches(":hover, :focus-within") && !menu.contains(event.relatedTarget as Node)) {
    menu.open = false;
  }
}

/** Closes the menu that an event came from, and leaves the focus on its button. */
export function closeMenu({ currentTarget }: Event): void {
  const menu = (currentTarget as Element).closest("details");
  menu?.querySelector("summary")?.focus();
  menu?.removeAttribute("open");
}

/** A button that opens a box below it. Its styles are `menu.css`. */
export function menu(label: unknown, content: unknown, name = ""): TemplateResult {
  return html`<details class="menu ${name}" @focusout=${closeOnLeaving} @keydown=${closeOnLeaving}>
    <summary>${label}</summary>
    <div>${content}</div>
  </details>`;
}
