import { css } from "lit";

/** The colours, for whatever holds the panels. Each can be set from outside as `--segscope-<name>`. */
export const theme = css`
  .theme {
    color-scheme: light;
    --surface: var(--segscope-background, #ffffff);
    --text: var(--segscope-text, #1c2321);
    --muted: var(--segscope-muted, #56625e);
    --line: var(--segscope-border, #d9dfdc);
    --accent: var(--segscope-accent, #0a6e54);
    --mark: var(--segscope-mark, #c2410c);
    --error: #b42318;
    --warning: #8a5800;
    --inset: color-mix(in srgb, var(--text) 5%, var(--surface));
    --marked: color-mix(in srgb, var(--mark) 13%, var(--surface));
    --mono: ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
    color: var(--text);
    font: 13px/1.45 var(--segscope-font, system-ui, sans-serif);
  }
  .theme.dark {
    color-scheme: dark;
    --surface: var(--segscope-background, #171c1b);
    --text: var(--segscope-text, #e4eae7);
    --muted: var(--segscope-muted, #a0ada8);
    --line: var(--segscope-border, #313a38);
    --accent: var(--segscope-accent, #56d4a9);
    --mark: var(--segscope-mark, #ff9a5c);
    --error: #ff9489;
    --warning: #eebd5e;
  }
`;

export const basics = css`
  :host { display: block; min-width: 0; }
  :host([hidden]), [hidden] { display: none !important; }
  * { box-sizing: border-box; }
  p, ul, ol, h1, h2, h3 { margin: 0; padding: 0; }
  ul, ol { list-style: none; }
  a { color: var(--accent); }
  code, .mono { font: 12px/1.5 var(--mono); }
  .muted { color: var(--muted); }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; }
  .push { margin-left: auto; }
  button, select, input, textarea {
    font: inherit;
    color: inherit;
    accent-color: var(--accent);
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: 6px;
    padding: 3px 9px;
    max-width: 100%;
  }
  button, summary { cursor: pointer; }
  button:hover { background: var(--inset); }
  button:disabled { opacity: 0.45; cursor: default; }
  button[aria-pressed="true"], button.primary { background: var(--accent); border-color: var(--accent); color: var(--surface); }
  label { display: inline-flex; align-items: center; gap: 5px; }
  input[type="checkbox"] { margin: 0; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; }
`;
