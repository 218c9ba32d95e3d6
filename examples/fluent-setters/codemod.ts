import { defineCodemod, z } from "jsnipe";

// Plain Java with no special marks: `with` says which words to replace, and what each one is.
const SETTER = `
public Owner withValue(Kind value) {
    this.value = value;
    return this;
}`;

export default defineCodemod({
  id: "fluent-setters",
  summary: "Give each field that can change a setter that returns its object.",
  options: z.strictObject({ type: z.string().describe("The class, such as shop.Cart.") }),
  run({ options, select, edit }) {
    for (const type of select.types(options.type)) {
      for (const field of type.declaredFields) {
        if (field.modifiers.has("static") || field.modifiers.has("final")) continue;
        // A setter that exists stays as it is, so a second run changes nothing.
        edit.addMember(type, {
          code: SETTER,
          with: { Owner: { type: String(type) }, Kind: { type: String(field.type) }, value: { name: field.name } },
        });
      }
    }
  },
});
