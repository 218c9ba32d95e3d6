/** Text as the lines of a doc comment. Nothing in it can end the comment or be read as a unicode escape (JLS 3.3). */
export function docLines(text: string, form: "traditional" | "markdown" = "traditional"): string[] {
  const lines = text
    .trim()
    .replaceAll("\\u", "&#92;u")
    .split(/\r\n?|\n/);
  if (form === "markdown") return lines.map((line) => `/// ${line}`.trimEnd());
  const safe = lines.map((line) => line.replaceAll("*/", "*&#47;"));
  return safe.length === 1 ? [`/** ${safe[0]} */`] : ["/**", ...safe.map((line) => ` * ${line}`.trimEnd()), " */"];
}
