export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `a.b.C` gives `C`. */
export const lastPartOf = (name: string): string => name.slice(name.lastIndexOf(".") + 1);
