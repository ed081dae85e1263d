export * from "./library";
export * from "./pages";
export * from "./read";
export * from "./spark-schema";
