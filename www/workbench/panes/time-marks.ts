import { html, svg, type TemplateResult } from "lit";
import type { Session } from "../../session/session.js";

/** Transfers that end closer together than one such share of the run get one mark. */
const SHARES = 160;
const MAX_FINDINGS = 60;

/** Under the slider: a tick where transfers end, and a flag at each finding, which a click goes to. */
export function marksOf(session: Session): TemplateResult {
  const { engine, findings } = session;
  const causes = findings.filter(({ cause }) => !cause);
  const end = engine.time();
  const counts = Array.from({ length: SHARES + 1 }, (_, share) => engine.transferCount((end * share) / SHARES));
  const ticks = counts.slice(1).flatMap((count, share) => (count > (counts[share] ?? 0) ? `M${share + 0.5} 0v5` : []));
  const flag = ({ time, severity, code }: (typeof findings)[0]): TemplateResult =>
    svg`<path class=${severity} d="M${(SHARES * time) / end} 0v9" @click=${() => session.pauseAt(time)}>
      <title>${code}</title>
    </path>`;
  return html`<svg class="marks" viewBox="0 0 ${SHARES} 9" preserveAspectRatio="none" aria-hidden="true">
    <path class="transfers" d=${ticks.join("")}><title>transfers</title></path>
    ${causes.slice(0, MAX_FINDINGS).toReversed().map(flag)}
  </svg>`;
}
