/** Seeded changes to an input. Bytes are held as Latin-1 text, so that one set of changes serves every parser. */

export function randomOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x7f4a7c15) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const remixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((remixed ^ (remixed >>> 16)) >>> 0) % Math.max(1, limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

export const splice = (text, at, length, inserted = "") => text.slice(0, at) + inserted + text.slice(at + length);

const TOKEN = /[\w$]+|[^\w\s$]/g;

function tokenIn(random, text) {
  TOKEN.lastIndex = random.below(text.length);
  const match = TOKEN.exec(text);
  return { at: match?.index ?? text.length, token: match?.[0] ?? "" };
}

export function mutateText(random, original, words) {
  let text = original;
  for (let left = random.pick([1, 1, 1, 2, 3]); left > 0; left--) {
    const { at, token } = tokenIn(random, text);
    const anywhere = random.below(text.length + 1);
    text = random.pick([
      () => splice(text, at, token.length),
      () => splice(text, at, token.length, random.pick(words)),
      () => splice(text, at, token.length, tokenIn(random, text).token),
      () => splice(text, at, 0, `${random.pick(words)} `),
      () => splice(text, anywhere, 0, random.pick(words)),
      () => splice(text, anywhere, 1 + random.below(12)),
      () => splice(text, at, 0, text.slice(anywhere, anywhere + random.below(40))),
      () => (random.below(3) === 0 ? text.slice(0, anywhere) : splice(text, anywhere, 0, " ")),
    ])();
  }
  return text;
}

/** Most changes keep the length, since any other ends the reading at the next count or offset. */
export function mutateBytes(random, original) {
  let bytes = original;
  for (let left = random.pick([1, 1, 1, 2, 4]); left > 0; left--) {
    const at = random.below(bytes.length);
    const overwrite = (run) => splice(bytes, at, run.length, run);
    const from = random.below(bytes.length);
    bytes = random.pick([
      () => overwrite(String.fromCharCode(random.below(256))),
      () => overwrite(String.fromCharCode((bytes.charCodeAt(at) + random.pick([1, 255])) & 255)),
      () => overwrite(String.fromCharCode(bytes.charCodeAt(at) ^ (1 << random.below(8)))),
      () => overwrite(random.pick(["\0", "\0\0", "\0\0\0\0", "\xff", "\xff\xff", "\xff\xff\xff\xff", "\x7f\xff"])),
      () => overwrite(random.pick([..."<>;:.[LTV$/()^*+-"])),
      () => overwrite(bytes.slice(from, from + 2 + random.below(8))),
      () => random.pick([bytes.slice(0, at), splice(bytes, at, 1), splice(bytes, at, 0, "\0")]),
    ])();
  }
  return bytes;
}

/** A place in the text and something to repeat there, which is what makes a parser's time grow too fast. */
export function pumpOf(random, text, words) {
  const { at } = tokenIn(random, text);
  const part = () => (random.below(3) === 0 ? text.slice(at, at + 1 + random.below(8)) : random.pick(words));
  const unit = Array.from({ length: random.pick([1, 1, 2, 3]) }, part).join(random.pick(["", "", " "])) || " ";
  return { at, unit, ofLength: (length) => splice(text, at, 0, unit.repeat(length / unit.length)) };
}
