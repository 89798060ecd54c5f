import type { Dialect, Rewrite } from "./dialect.ts";
import { dedent, unquoted } from "./rewrites.ts";

/** Plain words that a YAML 1.1 reader takes for something other than text. */
const TYPED = /^(y|n|yes|no|on|off|<<|[\d.+-].*)$/i;

/** In a scalar, one line break is a space. */
function folded(text: string): string {
  const lines = text.split("\n");
  return lines.length === 1 ? text : lines.map((line) => line.trim() || "\n").join(" ");
}

const blockScalar: Rewrite = ({ text }) => {
  const indicator = /^\S*/.exec(text)?.[0] ?? "";
  const content = dedent(text.slice(text.indexOf("\n") + 1)).trimEnd();
  return [[indicator, indicator.startsWith(">") ? content.replace(/(?<=\S)\n(?=\S)/g, " ") : content]];
};

export const yaml: Dialect = {
  roles: {
    comment: "comment",
    string: "block_scalar single_quote_scalar double_quote_scalar",
    list: "stream document block_node block_mapping block_sequence",
    entry: "block_mapping_pair flow_pair",
    // Moving a key under another parent changes what it means, as moving a statement under another condition does.
    wrapper: "block_mapping_pair flow_pair",
    step: "block_sequence_item",
  },
  // The keys of GitHub Actions, GitLab CI and Ansible.
  switches: {
    kinds: "block_mapping_pair flow_pair",
    off: /^(?:if|when): ["']?(?:\$\{\{ ?)?(?:false|never)(?: ?\}\})?["']?(?: #|$)/i,
    conditional: /^(?:if:|when:|(?:continue-on-error|allow_failure|ignore_errors): (?!false|no))/,
  },
  indented: true,
  rewrites: {
    block_scalar: blockScalar,
    string_scalar: ({ text }) => [TYPED.test(text) ? text : `"${folded(text)}"`],
    single_quote_scalar: ({ text }) => [
      `"${folded(text.slice(1, -1)).replaceAll("''", "'").replaceAll("\\", "\\\\")}"`,
    ],
    double_quote_scalar: ({ text }) => [`"${unquoted(folded(text.slice(1, -1)))}"`],
  },
};
