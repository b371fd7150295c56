import { afterLanguage } from "../element/fence.js";
import { exampleOf, type PluginOptions } from "./example.js";
import { tag, toHtml } from "./tree.js";

export type { PluginOptions };

interface Token {
  type: string;
  info: string;
  content: string;
  map: number[] | null;
}

/** As much of markdown-it as the plugin uses. */
export interface MarkdownIt {
  core: { ruler: { after(rule: string, name: string, act: (state: { tokens: Token[]; env: unknown }) => void): void } };
}

/** Where VitePress, and then Eleventy, put the file's path. */
interface Env {
  path?: string;
  page?: { inputPath?: string };
}

/** What makes a block a tab of a VitePress code group, if it is in one. */
function asTab(info: string, before: Token[]): Record<string, string> {
  if (!before.findLast(({ type }) => type.startsWith("container_code-group"))?.type.endsWith("_open")) return {};
  const isFirst = before.at(-1)?.type === "container_code-group_open";
  return { class: isFirst ? "vp-block active" : "vp-block", "data-title": info.match(/\[(.+?)\]/)?.[1] ?? "segscope" };
}

/** Turns fenced `segscope` blocks into live examples. One whose `expect` fails throws, and so fails the build. */
export default function segscope(markdown: MarkdownIt, options: PluginOptions = {}): void {
  // The block is replaced before other plugins take its words for theirs, or wrap it as code.
  markdown.core.ruler.after("block", "segscope", ({ tokens, env }) => {
    const { path, page } = (env ?? {}) as Env;
    for (const [index, token] of tokens.entries()) {
      const info = token.type === "fence" ? afterLanguage(token.info) : undefined;
      if (info === undefined) continue;
      const place = { file: path ?? page?.inputPath, line: (token.map?.[0] ?? 0) + 1 };
      // With v-pre, Vue neither looks for a component of that name nor reads the script's braces.
      const box = { "v-pre": "", ...asTab(info, tokens.slice(0, index)) };
      const html = toHtml(tag("div", box, [exampleOf(info, token.content, place, options)]));
      Object.assign(token, { type: "html_block", info: "", content: `${html}\n` });
    }
  });
}
