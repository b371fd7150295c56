import { css } from "lit";

export const dialogs = css`
  dialog { width: min(1040px, 100%); max-height: 94vh; margin-top: 3vh; padding: 0; border: 1px solid var(--line); border-radius: 12px; background: var(--surface); color: inherit; }
  dialog[open] { display: flex; flex-direction: column; }
  dialog::backdrop { background: #0007; }
  dialog > header, dialog > footer { padding: 10px 16px; }
  dialog > header { border-bottom: 1px solid var(--line); }
  dialog > footer { border-top: 1px solid var(--line); }
  h2 { font-size: 15px; margin-right: 8px; }
  .page { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; padding: 14px 16px; overflow: auto; }
  .error { color: var(--error); }
  .warning { color: var(--warning); }
  .good { color: var(--accent); }
  .error, .warning, .muted { overflow-wrap: anywhere; }
`;

export const making = css`
  .placeholder { padding: 34px 16px; border: 1px dashed var(--muted); border-radius: 10px; text-align: center; }
  .handle { position: absolute; padding: 0; border: 1px dashed transparent; border-radius: 4px; background: none; cursor: move; touch-action: none; }
  .handle:hover, .handle[aria-current="true"] { border-color: #d9480f; background: #d9480f18; }
  .grid { overflow-x: auto; padding-bottom: 4px; }
  table { border-collapse: collapse; }
  th { font-size: 11px; font-weight: 500; color: var(--muted); white-space: nowrap; }
  th[scope="row"] { position: sticky; left: 0; padding-right: 6px; background: var(--surface); text-align: left; }
  th select { padding: 1px 0; border-color: transparent; font-size: 11px; color: var(--accent); }
  th[scope="col"] select { display: block; margin: 0 auto; appearance: none; text-align: center; text-decoration: underline dotted; }
  td { padding: 0; border: 1px solid var(--line); }
  td input { width: 56px; max-width: none; padding: 3px 0; border: 0; border-radius: 0; font: 12px var(--mono); text-align: center; }
  td input:focus-visible { outline-offset: -2px; }
  td input.mark { color: var(--literal); }
  td input.doubt { text-decoration: underline wavy var(--warning); }
  td input.lacking { background: color-mix(in srgb, var(--warning) 22%, var(--surface)); }
  td input[aria-invalid="true"] { background: color-mix(in srgb, var(--error) 22%, var(--surface)); }
  .controls { gap: 8px 16px; }
  .letterings { align-items: stretch; }
  .letterings button { display: grid; justify-items: center; font-size: 11px; }
  .letterings svg { width: 58px; height: 78px; }
  .letterings path { fill: none; stroke: currentColor; stroke-width: 2; opacity: 0.35; }
  .letterings text { fill: currentColor; font: 600 11px var(--mono); text-anchor: middle; dominant-baseline: central; }
  .moments { display: grid; grid-template-columns: repeat(auto-fill, minmax(290px, 1fr)); gap: 6px; max-height: 260px; overflow: auto; }
  .moments label { display: grid; grid-template-columns: 68px 1fr 96px; padding: 4px 8px; border-radius: 8px; background: var(--inset); font-size: 12px; }
  .moments svg { width: 100%; height: 20px; fill: currentColor; }
  .moments input { font: 12px var(--mono); }
  .moments input[aria-invalid="true"] { border-color: var(--error); }
  .ask { font-size: 15px; }
  input[type="number"] { width: 64px; }
`;
