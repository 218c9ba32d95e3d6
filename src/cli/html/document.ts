import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Review } from "./review.ts";

/** How every page starts, and so how one is told from a user's own file. */
export const PAGE_START = '<!doctype html>\n<html lang="en">\n<meta name="generator" content="jsnipe">\n';

const STYLES = ["theme", "layout", "tree", "summary", "diff", "narrow"];

/** The whole page. A user's text is only in its JSON, from where the script puts it into text nodes. */
export function formatPage(review: Review): string {
  const script = asset("review-page/main.js");
  const style = STYLES.map((name) => asset(`review-page/${name}.css`)).join("\n");
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `${PAGE_START}<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>jsnipe review</title>
<style>${style}</style>
<body>
<noscript>This page needs JavaScript. To read the change as a patch, run <code>jsnipe diff</code>.</noscript>
<script type="application/json" id="review">${inertJson(review)}</script>
<script>${script}</script>
</body>
</html>
`;
}

/**
 * Without `<`, no text can end the element. Without `.` and `/`, a page that is left in the repository holds no
 * qualified name for the next run to rename. The numbers are integers, so all three occur only in strings.
 */
function inertJson(review: Review): string {
  return JSON.stringify(review).replace(/[<./]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

/** The build puts the page's files in dist/. A browser turns CRLF into LF before it checks a hash. */
function asset(name: string): string {
  const folder = import.meta.url.endsWith(".ts") ? "../../../dist/" : "./";
  return readFileSync(new URL(folder + name, import.meta.url), "utf8").replaceAll("\r\n", "\n");
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}
