// The part of saxen that we use. The library has no types of its own.
declare module "saxen" {
  export class Parser {
    on(event: "openTag", listener: (name: string, attributes: () => Record<string, string | undefined>) => void): this;
    on(event: "closeTag" | "text" | "cdata", listener: (text: string) => void): this;
    on(event: "warn", listener: (warning: Error) => void): this;
    write(xml: string): this;
    end(): void;
    stop(): void;
  }
}
