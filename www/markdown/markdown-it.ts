import { exampleOf, type PluginOptions } from "./example.js";
import { toHtml } from "./tree.js";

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

/** Turns fenced `segscope` blocks into live examples. One whose `expect` fails throws, and so fails the build. */
export default function segscope(markdown: MarkdownIt, options: PluginOptions = {}): void {
  // The block is replaced before other plugins take its words for theirs, or wrap it as code.
  markdown.core.ruler.after("block", "segscope", ({ tokens, env }) => {
    const { path, page } = (env ?? {}) as Env;
    for (const token of tokens) {
      const [language, ...words] = token.type === "fence" ? token.info.trim().split(" ") : [];
      if (language !== "segscope") continue;
      const place = { file: path ?? page?.inputPath, line: (token.map?.[0] ?? 0) + 1 };
      // With v-pre, Vue neither looks for a component of that name nor reads the script's braces.
      const content = `<div v-pre>${toHtml(exampleOf(words.join(" "), token.content, place, options))}</div>\n`;
      Object.assign(token, { type: "html_block", info: "", content });
    }
  });
}
