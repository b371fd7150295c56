/** CI runs our own scripts with their `expect` lines. A reader who tries things would only trip over them. */
export function withoutChecks(script: string): string {
  return `${script}\n`.replace(/^expect .*\n/gm, "");
}
