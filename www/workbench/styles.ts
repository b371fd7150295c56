import { css } from "lit";

export const cards = css`
  .card { background: var(--surface); border: 1px solid var(--line); border-radius: 10px; overflow: hidden; isolation: isolate; }
  .card > header { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; min-height: 41px; padding: 6px 10px; border-bottom: 1px solid var(--line); }
  .card > header h2 { font-size: 13px; font-weight: 650; }
  .card > header .muted { font-size: 12px; }
  .body { padding: 10px; grid-template-columns: minmax(0, 1fr); }
  .badge { padding: 0 7px; border-radius: 10px; border-style: dashed; border-color: currentColor; font-size: 11px; color: var(--warning); }
  .assumed {
    padding: 5px 10px;
    border-left: 3px dashed var(--warning);
    background: color-mix(in srgb, var(--warning) 8%, var(--surface));
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  .assumed b { color: var(--warning); }
  .group { display: inline-flex; }
  .group button { border-radius: 0; margin-left: -1px; }
  .group button:first-child { border-radius: 6px 0 0 6px; }
  .group button:last-child { border-radius: 0 6px 6px 0; }
`;

export const layout = css`
  .theme { --literal: #7b3aad; min-height: 100vh; background: #eef1ef; }
  .theme.dark { --literal: #d5a8f7; background: #0e1211; }
  .top { padding: 8px 14px; background: var(--surface); border-bottom: 1px solid var(--line); }
  h1 { display: flex; align-items: center; gap: 8px; margin-right: 8px; font-size: 17px; letter-spacing: -0.01em; }
  h1 img { width: 24px; height: 24px; }
  main { display: grid; grid-template-columns: minmax(330px, 25fr) minmax(0, 52fr) minmax(310px, 23fr); gap: 12px; align-items: start; max-width: 1900px; margin: 0 auto; padding: 12px 14px; }
  .column { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
  .guide .body { display: grid; gap: 7px; }
  .guide h2 { font-size: 14px; }
  .guide b { color: var(--accent); }
  footer { padding: 4px 14px 20px; text-align: center; font-size: 12px; }
  .link { padding: 0; border: 0; background: none; color: var(--accent); text-decoration: underline; }
  .notice { position: fixed; z-index: 20; left: 12px; bottom: 12px; max-width: min(400px, 100vw - 24px); max-height: 60vh; overflow: auto;
    padding: 9px 12px; border: 1px solid var(--accent); border-radius: 10px; background: var(--surface); box-shadow: 0 6px 28px #0004; overflow-wrap: anywhere; }
  .notice.error { border-color: var(--error); color: var(--error); }
  .notice { padding-right: 44px; }
  .notice > button:last-child { position: absolute; top: 7px; right: 7px; }
  .notice textarea { width: 100%; font: 12px var(--mono); }
  .menu { position: relative; }
  .menu summary { list-style: none; padding: 3px 9px; border: 1px solid var(--line); border-radius: 6px; }
  .menu div { position: absolute; z-index: 10; top: calc(100% + 4px); left: 50%; translate: -50%; display: grid; padding: 4px; white-space: nowrap;
    border: 1px solid var(--line); border-radius: 8px; background: var(--surface); box-shadow: 0 6px 20px #0003; }
  .menu button { border: 0; text-align: left; padding: 5px 10px; }
  .dropping::after { content: "Drop a capture, a script, a program or a glass"; position: fixed; inset: 10px; z-index: 30; display: grid; place-items: center;
    border: 2px dashed var(--accent); border-radius: 14px; background: color-mix(in srgb, var(--surface) 88%, transparent); font-size: 20px; pointer-events: none; }
  .top select + select { width: 150px; }
  @media (min-width: 1181px) {
    main.programming { grid-template-columns: minmax(400px, 36fr) minmax(0, 42fr) minmax(300px, 22fr); }
  }
  @media (max-width: 1180px) {
    main { grid-template-columns: minmax(300px, 2fr) minmax(0, 3fr); grid-template-rows: auto 1fr; }
    .centre { grid-area: 1 / 2 / 3; position: sticky; top: 8px; }
  }
  @media (max-width: 760px) {
    main { grid-template: none / minmax(0, 1fr); padding: 8px; gap: 8px; }
    .top { padding: 8px; }
    .top .push { margin-left: 0; }
    .column { display: contents; }
    .guide { order: -5; }
    segscope-display { order: -4; }
    segscope-source { order: -3; }
    .keys { order: -2; }
    segscope-instrument { order: -1; }
    segscope-traffic, segscope-frames { order: 1; }
  }
`;
