import { afterLanguage } from "../element/fence.js";
import { exampleOf, type PluginOptions } from "./example.js";

export type { PluginOptions };

/** As much of a Markdown tree as the plugin uses. */
export interface MarkdownNode {
  type: string;
  lang?: string | null;
  meta?: string | null;
  value?: string;
  position?: { start: { line: number } };
  children?: MarkdownNode[];
}

/** Turns fenced `segscope` blocks into live examples. One whose `expect` fails throws, and so fails the build. */
export default function segscope(options: PluginOptions = {}): (tree: MarkdownNode, file: { path?: string }) => void {
  function convert(node: MarkdownNode, file: string | undefined): MarkdownNode {
    if (node.children) node.children = node.children.map((child) => convert(child, file));
    const info = node.type === "code" ? afterLanguage(`${node.lang} ${node.meta ?? ""}`) : undefined;
    if (info === undefined) return node;
    const place = { file, line: node.position?.start.line ?? 1 };
    const { tagName, properties, children } = exampleOf(info, node.value ?? "", place, options);
    // A node of an unknown type becomes what its data says, in MDX as in plain remark, with no raw HTML to allow.
    const data = { hName: tagName, hProperties: properties, hChildren: children };
    return Object.assign({ type: "segscope", position: node.position, children: [] }, { data });
  }
  return (tree, file) => void convert(tree, file?.path);
}
