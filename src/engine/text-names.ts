import { once } from "../java/syntax/memoize.ts";

const NAME_PART = String.raw`[\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Sc}]`;
// Made on first use, since each Unicode property takes a good part of a millisecond to look up.
const endsInName = once(() => new RegExp(`(?:${NAME_PART}-?|\\.)$`, "u"));
const continuesName = once(() => new RegExp(`^(?:-?${NAME_PART}|\\$\\{)`, "u"));
const qualifiedRest = once(() => new RegExp(`^[.$](${NAME_PART}+(?:\\.${NAME_PART}+)*)`, "u"));
const ESCAPE = /\\(?:u+([0-9a-fA-F]{4})|[0-3][0-7]{2}|[0-7]{1,2}|[btnfrs\\])/g;

/** How far from a name the text can decide whether the name is whole. */
const REACH = 512;

/**
 * The offsets at which a qualified or binary name stands whole, rather than as a part of a longer name.
 *
 * Text outside `span` is not looked at. Where `.` or `$` and more of a name follow, `continuesWith` decides:
 * for `shop.Cart` in `shop.Cart$Line.Part`, it is asked about `Line.Part`.
 */
export function findWholeName(
  text: string,
  name: string,
  span: { readonly start: number; readonly end: number } = { start: 0, end: text.length },
  continuesWith: (rest: string) => boolean = () => false,
): number[] {
  const offsets: number[] = [];
  if (name === "") return offsets;
  const within = text.slice(span.start, span.end);
  for (let start = within.indexOf(name); start >= 0; start = within.indexOf(name, start + 1)) {
    const end = start + name.length;
    const before = withoutEscapes(within.slice(Math.max(0, start - REACH), start));
    const after = withoutEscapes(within.slice(end, end + REACH));
    // `[Lshop.Cart;` is what `Class.getName` calls an array of the type.
    const isArrayName = before.endsWith("[L") && after.startsWith(";");
    if (isArrayName || (startsName(before) && endsName(after, continuesWith))) offsets.push(span.start + start);
  }
  return offsets;
}

/** A unicode escape counts as its character, and the others as white space: the `n` of `\n` is no letter. */
function withoutEscapes(text: string): string {
  return text.replace(ESCAPE, (_escape: string, code: string | undefined) =>
    code === undefined ? " " : String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function startsName(before: string): boolean {
  return !endsInName().test(before.slice(-3));
}

function endsName(after: string, continuesWith: (rest: string) => boolean): boolean {
  const rest = qualifiedRest().exec(after)?.[1];
  if (rest !== undefined) return continuesWith(rest);
  // A last `$` is about to get a nested type's name, as in `"shop.Cart$" + name`, or ends a regular expression.
  if (after.startsWith("$") && !after.startsWith("${")) return true;
  return !continuesName().test(after);
}
