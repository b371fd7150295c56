import { css } from "lit";

export const labStyles = css`
  :host { margin: 1em 0; }
  .theme {
    background: var(--surface);
    border: 1px solid var(--line);
    border-radius: var(--segscope-radius, 10px);
    overflow: hidden;
    text-align: left;
    --segscope-glass-height: 140px;
  }
  .theme > * + * { border-top: 1px solid var(--line); }
  .bar, .problem, .reason { padding: 6px 10px; }
  .bar { font-size: 12px; }
  .padded { padding: 10px; }
  .problem { color: var(--error); overflow-wrap: anywhere; }
  .reason { padding: 6px 2px 0; font-size: 12px; }
  textarea {
    display: block;
    width: 100%;
    padding: 8px 10px;
    border-width: 1px 0 0;
    border-radius: 0;
    background: var(--inset);
    font: 12.5px/1.55 var(--mono);
    white-space: pre;
    resize: vertical;
  }
  textarea:focus-visible { outline-offset: -2px; }
`;
