/** The parts of Observable Framework's parser that also run in a browser. Framework's version is pinned. */

declare module "@observablehq/framework/dist/javascript/references.js" {
  export function findReferences(node: import("acorn").Node): import("acorn").Identifier[];
}

declare module "@observablehq/framework/dist/javascript/declarations.js" {
  export function findDeclarations(node: import("acorn").Program, source: string): import("acorn").Identifier[];
}

declare module "@observablehq/framework/dist/info.js" {
  export function parseInfo(info: string): {tag: string; attributes: Record<string, string | undefined>};
}
