import { defineCodemod, type Method, type MethodOutline, outlineOf, printType, z } from "jsnipe";

export default defineCodemod({
  id: "delegate",
  summary: "Create a class that passes every call of an interface on to another object.",
  options: z.strictObject({
    of: z.string().describe("The interface, in source or in a library, such as java.util.List."),
    type: z.string().describe("The new class, such as shop.ForwardingList."),
  }),
  run({ options, project, edit }) {
    const target = project.type(options.of);
    if (target?.form !== "interface") throw new Error(`${options.of} is no interface that could be found.`);
    if (target.modifiers.has("sealed")) throw new Error(`${options.of} is sealed, so no new class may implement it.`);
    // `methods` has the inherited ones too, once each, with their type arguments filled in.
    const methods = target.methods.filter(
      ({ owner, modifiers }) => owner.form === "interface" && modifiers.has("public") && !modifiers.has("static"),
    );
    const delegate = { name: "delegate", type: target };
    const code = printType({
      javadoc: `Passes every call on to another {@link ${target.qualifiedName}}.`,
      modifiers: ["public"],
      name: options.type.slice(options.type.lastIndexOf(".") + 1),
      typeParameters: outlineOf(target).typeParameters,
      interfaces: [target],
      fields: [{ ...delegate, modifiers: ["private", "final"] }],
      constructors: [{ modifiers: ["public"], parameters: [delegate], body: "this.delegate = delegate;" }],
      methods: methods.map(forwarding),
    });
    edit.createType(options.type, code);
  },
});

function forwarding(method: Method): MethodOutline {
  const outline = outlineOf(method);
  const call = `this.delegate.${method.name}(${outline.parameters?.map(({ name }) => name).join(", ")});`;
  return {
    ...outline,
    javadoc: undefined,
    annotations: ["@java.lang.Override"],
    modifiers: ["public"],
    body: method.returnType.kind === "void" ? call : `return ${call}`,
  };
}
