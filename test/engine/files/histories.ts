import fc from "fast-check";
import { change } from "./changes.ts";

/*
 * Random files and changes, with the bytes that they must end with. A file is a list of atoms, each a piece of text
 * with its bytes written out, so the expected result owes nothing to the encoders under test.
 */

const atom = (text, hex) => ({ text, bytes: Buffer.from(hex, "hex") });
const ascii = (text) => ({ text, bytes: Buffer.from(text, "latin1") });
const utf16le = (text) => ({ text, bytes: Buffer.from(text, "utf16le") });
const utf16be = (text) => ({ text, bytes: Buffer.from(text, "utf16le").swap16() });

const WORDS = ["Cart", "x", " ", "\t", "}", "\\", "-- a/x", "++ b/x", "@@ -1 +1 @@", "\\ No newline at end of file"];
const LINE_ENDS = [["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r"]];

const UTF_8 = {
  spell: ascii,
  letters: [atom("é", "c3a9"), atom("表", "e8a1a8"), atom("😀", "f09f9880"), atom("\ufffd", "efbfbd")],
  damage: [atom("\ufffd", "ff"), atom("\ufffd ", "e28220"), atom("\ufffd\ufffd", "c0af"), atom("\ufffd;", "f09f983b")],
};
// U+010A and U+0A0D hold the bytes of a line feed and a carriage return.
const utf16 = (spell) => ({
  spell,
  mark: spell("\ufeff"),
  letters: ["é", "😀", "\u010a", "\u0a0d"].map(spell),
  damage: [spell("\ud800 ")],
});

/** By the folder whose POM declares each. `damage` does not encode back to its bytes, so only old text has it. */
const ENCODINGS = {
  utf8: { ...UTF_8, declared: "UTF-8" },
  marked: { ...UTF_8, mark: atom("\ufeff", "efbbbf") },
  latin1: { spell: ascii, declared: "ISO-8859-1", letters: [atom("é", "e9"), atom("\x85", "85")], damage: [] },
  sjis: {
    spell: ascii,
    declared: "Shift_JIS",
    letters: [atom("表", "955c"), atom("ソ", "835c"), atom("ア", "8341"), atom("ｱ", "b1")],
    damage: [atom("\ufffd ", "8120"), atom("\ufffd", "ff"), atom("≒", "8790")],
  },
  utf16le: utf16(utf16le),
  utf16be: utf16(utf16be),
};

const PORTABLE_STEMS = ["A", "B", "sub/A", "two words", "表é", "-n", "a b/b c", "$(x)'#;"];
const POSIX_STEMS = ['"q"', "tab\there", "line\nfeed", "back\\slash", "last /A", " first", "*?[a]", ":x"];
const STEMS = process.platform === "win32" ? PORTABLE_STEMS : [...PORTABLE_STEMS, ...POSIX_STEMS];
const NAMES = STEMS.map((stem) => `${stem}.java`);

function folderHistory(folder, rounds) {
  const { spell, letters, damage, mark, declared } = ENCODINGS[folder];
  return fc.constantFrom(...LINE_ENDS).chain((lineEnds) => {
    const lineEnd = fc.constantFrom(...lineEnds.map(spell));
    const atoms = (extra, maxLength) =>
      fc.array(fc.oneof(fc.constantFrom(...WORDS.map(spell), ...letters, ...extra), lineEnd), {
        maxLength,
        size: "max",
      });
    const name = fc.constantFrom(...NAMES);
    const file = fc.record({ name, atoms: fc.oneof(atoms(damage, 3), atoms(damage, 120)), isExecutable: fc.boolean() });
    const edit = fc.record({ skip: fc.oneof(fc.nat(2), fc.nat(50)), remove: fc.nat(4), atoms: atoms([], 4) });
    const fate = fc.record({
      edits: fc.array(edit, { maxLength: 4 }),
      action: fc.constantFrom("stay", "stay", "stay", "move", "move", "swap", "delete"),
      name,
    });
    const round = fc.record({
      fates: fc.array(fate, { minLength: 3, maxLength: 3 }),
      created: fc.option(fc.record({ name, atoms: atoms([], 10) }), { freq: 2 }),
    });
    return fc
      .tuple(
        fc.uniqueArray(file, { minLength: 1, maxLength: 3, selector: (each) => each.name }),
        fc.array(round, { minLength: rounds, maxLength: rounds }),
      )
      .map(([files, steps]) => played(folder, mark, declared, files, steps));
  });
}

function played(folder, mark, declared, files, rounds) {
  const head = mark ? [mark] : [];
  const contents = (state) => [
    ...[...state].map(([path, { atoms, isExecutable }]) => [
      path,
      { hex: Buffer.concat([...head, ...atoms].map((each) => each.bytes)).toString("hex"), isExecutable },
    ]),
    ...(declared ? [[`${folder}/pom.xml`, { hex: pom(declared).toString("hex"), isExecutable: false }]] : []),
  ];
  let state = new Map(files.map((file) => [`${folder}/${file.name}`, file]));
  const before = contents(state);
  const changes = rounds.map(({ fates, created }) => {
    const result = { edits: [], moves: [], created: [], deleted: [] };
    const paths = [...state.keys()];
    const destinations = destinationsOf(paths, fates, folder);
    const next = new Map();
    for (const [index, path] of paths.entries()) {
      const to = destinations[index];
      if (to === undefined) {
        result.deleted.push(path);
        continue;
      }
      const atoms = edited(path, state.get(path).atoms, fates[index]?.edits ?? [], head.length, result.edits);
      next.set(to, { ...state.get(path), atoms });
      result.moves.push({ from: path, to });
    }
    const path = `${folder}/${created?.name}`;
    if (created && paths.length > 0 && !next.has(path)) {
      result.created.push({ path, text: textOf(created.atoms), like: paths[0] });
      next.set(path, { atoms: created.atoms, isExecutable: false });
    }
    state = next;
    return result;
  });
  return { before, changes, after: contents(state) };
}

function destinationsOf(paths, fates, folder) {
  const destinations = [...paths];
  for (const [index, { action, name }] of fates.slice(0, paths.length).entries()) {
    const target = `${folder}/${name}`;
    if (action === "delete") destinations[index] = undefined;
    if (action === "move" && !destinations.includes(target)) destinations[index] = target;
    if (action === "swap") [destinations[0], destinations[index]] = [destinations[index], destinations[0]];
  }
  return destinations;
}

function edited(path, atoms, plans, markLength, edits) {
  const offset = (index) => markLength + textOf(atoms.slice(0, index)).length;
  const result = [];
  let copied = 0;
  for (const plan of plans) {
    const from = Math.min(atoms.length, copied + plan.skip);
    const to = Math.min(atoms.length, from + plan.remove);
    const edit = { path, start: offset(from), end: offset(to), text: textOf(plan.atoms) };
    // A repeated edit counts once, and one that changes no text changes no bytes.
    if (edit.text === textOf(atoms.slice(from, to))) continue;
    if (edits.some((other) => JSON.stringify(other) === JSON.stringify(edit))) continue;
    edits.push(edit);
    result.push(...atoms.slice(copied, from), ...plan.atoms);
    copied = to;
  }
  return [...result, ...atoms.slice(copied)];
}

const textOf = (atoms) => atoms.map((each) => each.text).join("");
const pom = (encoding) => Buffer.from(`<project.build.sourceEncoding>${encoding}</project.build.sourceEncoding>\n`);

/** Files in every encoding, one to three changes, and the files after them: `{ [path]: { hex, isExecutable } }`. */
export const histories = fc.integer({ min: 1, max: 3 }).chain((rounds) =>
  fc.tuple(...Object.keys(ENCODINGS).map((folder) => folderHistory(folder, rounds))).map((folders) => ({
    before: Object.fromEntries(folders.flatMap((folder) => folder.before)),
    changes: Array.from({ length: rounds }, (_, round) => {
      const all = (key) => folders.flatMap((folder) => folder.changes[round][key]);
      return change({ edits: all("edits"), moves: all("moves"), created: all("created"), deleted: all("deleted") });
    }),
    after: Object.fromEntries(folders.flatMap((folder) => folder.after)),
  })),
);
