// saxen ships no types. These cover the part that the workbook reader uses.
declare module "saxen" {
  export class Parser {
    on(event: "openTag", hook: (name: string, attributes: () => Record<string, string>) => void): this;
    on(event: "closeTag" | "text" | "cdata", hook: (value: string) => void): this;
    on(event: "error", hook: (error: Error) => void): this;
    parse(xml: string): void;
  }
}
