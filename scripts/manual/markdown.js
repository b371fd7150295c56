// The manual's Markdown as HTML, for its own pages and for the workbench's help.
import MarkdownIt from "markdown-it";

const MARKS = ["sibling", "assumed", "reconstructed", "illustrative", "clone", "driver", "matches a real capture"];

/** As GitHub makes them, so that a link works there too. */
export const anchorOf = (/** @type {string} */ title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** @param {string} [folder] the way to the manual's pages */
export function renderer(folder = "") {
  const markdown = new MarkdownIt({ html: true });
  markdown.core.ruler.push("manual", ({ tokens }) => {
    for (const [index, token] of tokens.entries()) {
      const words = tokens[index + 1]?.content ?? "";
      if (token.type === "heading_open") token.attrSet("id", anchorOf(words));
      if (token.type === "td_open" && MARKS.includes(words)) token.attrSet("data-mark", words);
      for (const link of token.children?.filter(({ type }) => type === "link_open") ?? []) {
        const [, page, anchor = ""] = String(link.attrGet("href")).match(/^([\w-]+)\.md(#.*)?$/) ?? [];
        if (page) link.attrSet("href", `${folder}${page}.html${anchor}`);
        if (folder) link.attrSet("target", "_blank");
      }
    }
  });
  // A figure is a block, although Markdown takes a line of one unknown tag for a paragraph.
  markdown.core.ruler.push("figures", ({ tokens }) => {
    for (const [index, { type, content }] of tokens.entries())
      if (type === "inline" && content.startsWith("<segscope-figure"))
        for (const tag of [tokens[index - 1], tokens[index + 1]]) Object.assign(tag ?? {}, { hidden: true });
  });
  // A wide table or block scrolls by itself, and so must take the keyboard's focus.
  markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>';
  markdown.renderer.rules.table_close = () => "</table></div>";
  markdown.renderer.rules.fence = (tokens, index) =>
    `<pre tabindex="0"><code>${markdown.utils.escapeHtml(tokens[index]?.content ?? "")}</code></pre>\n`;
  return markdown;
}

/** The help has no pictures, and no links within a page, since the address is the workbench's. */
export function helpPage(/** @type {string} */ text) {
  return renderer("./manual/").render(text.replace(/^!\[.*\n/gm, "").replace(/\[([^\]]+)\]\(#[^)]*\)/g, "$1"));
}
