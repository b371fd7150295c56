import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import MarkdownIt from "markdown-it";
import markdownIt from "../../dist/markdown-it.js";
import remark from "../../dist/remark.js";
import { GLASS } from "../support/samples.js";
import { scratch } from "../support/sim.js";

const folder = scratch();
const path = join(folder, "page.md");
const render = (info, script, options) =>
  new MarkdownIt().use(markdownIt, options).render(`Text\n\n\`\`\`${info}\n${script}\n\`\`\`\n`, { path });

function transform(meta, value) {
  const block = { type: "code", lang: "segscope", meta, value, position: { start: { line: 3 } } };
  const tree = { type: "root", children: [{ type: "blockquote", children: [block] }] };
  remark()(tree, { path });
  return tree.children[0].children[0].data;
}

test("a block becomes the element, with its picture and its script, and other blocks stay", () => {
  const html = render('segscope part=BU91510KV panels="glass editor" readonly', 'begin\nprint "4.2"', {
    workbench: "/w/",
  });
  assert.match(html, /<segscope-lab workbench="\/w\/" part="BU91510KV" panels="glass editor" readonly="true" script="/);
  assert.match(
    html,
    /<svg .*<title>digits, reading &quot;4.2&quot;<\/title>.*<pre>begin\nprint &quot;4.2&quot;<\/pre>/,
  );
  assert.match(render("segscope-like", "begin"), /<code class="language-segscope-like">/);
  const { hName, hProperties, hChildren } = transform("glass=datasheet", "# segscope theme=dark\nbegin");
  assert.deepEqual([hName, hProperties], ["segscope-lab", { glass: "datasheet", theme: "dark", script: "begin" }]);
  assert.deepEqual(
    hChildren.map(({ tagName }) => tagName),
    ["svg", "div"],
  );
});

test("attributes are read however they are spelled, and a docs tool's own words are passed over", () => {
  for (const [info, heading] of [
    ["", "\n  # Segscope: part = BU91510KV"],
    ["", "# A title\n// segscope Part=BU91510KV\n# segscope readonly=false"],
    ["\tpart=BU91510KV", ""],
    ["{2} part=BU91510KV", ""],
    [":line-numbers {1, 2} [Three wires] part=BU91510KV", ""],
    [' title="A b" showLineNumbers part=BU91510KV', ""],
  ])
    assert.match(render(`segscope${info}`, `${heading}\nbegin`), /<segscope-lab part="BU91510KV" script=/);
  assert.deepEqual(transform('options={"vdd": 3.3} readonly', "begin").hProperties, {
    options: '{"vdd": 3.3}',
    readonly: "true",
    script: "begin",
  });
});

test("each kind of mistake throws, with its file and line", () => {
  for (const [info, script, error] of [
    ["", 'begin\nexpect text "1"', /page\.md:5: .*"1"/],
    ["", "# segscope panels=glass\nbegin\nwait 5", /page\.md:6: /],
    ["part=BU1", "begin", /page\.md:3: unknown part/],
    ["panels=glas", "begin", /page\.md:3: there is no panel "glas"/],
    ["signals=SEG99", "begin", /page\.md:3: in the signals attribute/],
    ["glas=radio", "begin", /page\.md:3: there is no attribute "glas"/],
    ["theme=drak", "begin", /page\.md:3: the theme must be/],
    ["", "begin\n# segscope part=BU91510KV", /page\.md:3: .*before the first statement/],
    ["", "# A title\n# segscope panels=glass\n# segscope readonly\nwait 5", /page\.md:7: /],
    ["src=none.txt", "", /page\.md:3: .*none\.txt/],
    ["src=none.txt", "begin", /must be empty/],
  ]) {
    assert.throws(() => render(`segscope ${info}`, script), error);
    assert.throws(() => transform(info, script), error);
  }
});

test("a script and a glass are read from beside the page, however they were saved, and their text stays text", () => {
  const markup = "</pre></svg><img src=x>";
  const glass = JSON.stringify({ ...GLASS, name: markup, legends: [{ text: markup, x: 5, y: 5 }] });
  const script = `begin # ${markup}\r\nprint "1"\r\n`;
  for (const encoding of ["utf8", "utf16le"]) {
    writeFileSync(join(folder, "a.txt"), `\ufeff${script}`, encoding);
    writeFileSync(join(folder, "g.json"), `\ufeff${glass}`, encoding);
    const {
      hProperties,
      hChildren: [svg],
    } = transform("src=a.txt glass=g.json", "");
    assert.deepEqual(hProperties, { glass, script: `begin # ${markup}\nprint "1"` });
    assert.equal(svg.children.at(-1).children[0].value, markup);
    assert.doesNotMatch(render("segscope src=a.txt glass=g.json", ""), /<img/);
  }
  writeFileSync(join(folder, "a.txt"), "begin\n\nwait 5");
  assert.throws(() => transform("src=a.txt", ""), /at a\.txt:3: /);
});
