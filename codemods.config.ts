import { defineConfig, moveType, renameMethod, renameType } from "jsnipe";

// The demo: `npm run demo` prints what this does to the Maven project in fixtures/demo.
export default defineConfig({
  include: ["fixtures/demo/**"],
  codemods: [
    renameType({ name: "basket", from: "com.example.shop.cart.Cart", to: "Basket" }),
    // Each codemod sees the result of the one before. Receipt.Line is another type, and stays.
    renameType({ name: "basket", from: "com.example.shop.cart.Basket.Line", to: "Item" }),
    // The new file gets the licence header, and its users get an import.
    moveType({ name: "basket", from: "com.example.shop.cart.Basket.Item", toPackage: "com.example.shop.cart" }),
    // Item and Receipt.Line each have a cents() too, and keep it.
    renameMethod({ name: "basket", from: "com.example.shop.cart.Basket#cents()", to: "totalCents" }),
    // The service file in META-INF/services follows.
    renameType({
      name: "promotion",
      from: "com.example.shop.pricing.Discount",
      to: "Promotion",
      message: "Call discounts promotions\n\nThat is the word that the shop's own pages use.",
    }),
  ],
});
