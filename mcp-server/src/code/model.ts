// The one model that every language's parser fills. It is plain JSON, because it is cached by blob id.
// Optional fields are left out rather than set to a default, which keeps the cache small.

export type LanguageId = "javascript" | "python" | "go" | "rust";

export type SymbolKind =
  | "function"
  | "class"
  | "interface"
  | "type"
  | "enum"
  | "constant"
  | "variable"
  | "namespace"
  | "macro"
  | "constructor"
  | "method"
  | "property"
  | "variant";

/** Offsets into a file's text: `text.slice(start, end)`. */
export interface Range {
  start: number;
  end: number;
}

/** One parameter. A receiver (`self`, `cls`, `this`) is none. */
export interface Parameter {
  /** Without `...`, `*` or `**`. Empty for a destructured or unnamed parameter. */
  name: string;
  type?: string;
  default?: string;
  /** Has a default or a `?`. */
  optional?: true;
  /** `positional` for `...args` and `*args`, `keyword` for `**kwargs`. */
  rest?: "positional" | "keyword";
  keywordOnly?: true;
  /** The keys of a destructured parameter or of an inline object type. */
  keys?: string[];
  /** It may have more keys than `keys` lists. */
  openKeys?: true;
}

/** One way to call a function. */
export interface Signature {
  params: Parameter[];
  /** The declared result type, as written. */
  returns?: string;
}

/** A comment with its markers. Line comments on consecutive lines are one comment. */
export interface Comment extends Range {
  /** JSDoc, a docstring, `///` and `//!`, or a Go comment directly above a declaration or the package clause. */
  doc?: true;
}

/** A symbol's own doc comment. `text` is what `commentText` makes of the range. */
export interface DocComment extends Range {
  text: string;
}

/** A declaration outside any function body. Overloads, and a getter with its setter, are one symbol. */
export interface CodeSymbol extends Range {
  name: string;
  /** The class, type or namespace that holds it, without generics; dotted when nested (`Options.server`). */
  owner?: string;
  /** Go and Rust structs are `class`; traits and protocols are `interface`. */
  kind: SymbolKind;
  file: string;
  /** The line of its name. `start` and `end` cover decorators, attributes and every overload, but no doc comment. */
  line: number;
  /** Visible outside its file or owner by the language's rule. The linker decides whether it is also public. */
  exported: boolean;
  /** Its author keeps it out of the docs: `@internal`, `@private`, `@hidden`, `#[doc(hidden)]`. */
  hidden?: true;
  /** The declaration on one line, without body, comments or export keyword. */
  signature: string;
  /** For what can be called: one entry, or one for each overload. */
  calls?: Signature[];
  /** Its body or its declared type gives the caller a value. */
  returnsValue?: true;
  /** The error types that its own body throws or raises and does not catch. */
  throws?: string[];
  /** The declared type of a property or variable, or the class that it is plainly made from (`new X()`). */
  type?: string;
  /** The types whose members it also has, as written but without generics: extended, implemented, embedded, aliased. */
  bases?: string[];
  /** It has members that cannot be listed: an index signature, `__getattr__`, a mapped type, a macro in its body. */
  open?: true;
  /** The trait or interface that this member implements, where the language says so (`impl Trait for`). */
  implements?: string;
  /** Decorators and attributes, without `@` or `#[]`, with their arguments. */
  decorators?: string[];
  doc?: DocComment;
  /** See `fingerprint`. Equal when only comments or formatting differ. */
  hash: string;
}

/** One imported name. */
export interface Import {
  /** The module as written: `./a.js`, `..models`, `github.com/a/b`, `crate::error`. */
  from: string;
  /** The name in that module; `default` for a JS default import, `*` for the module itself or all its names. */
  name: string;
  /** What it is called in this file. Absent for `from a import *`, `use a::*` and `export * from`. */
  local?: string;
  /** The importing module offers it in turn: `export … from`, `pub use`. `local` is then the offered name. */
  reexport?: true;
  /** The inline module or namespace in which the import stands. */
  scope?: string;
}

/** An HTTP endpoint. */
export interface Route {
  /** Upper case; `ANY` if it answers every method. */
  method: string;
  /** As the framework writes it, with the prefixes that its file shows. */
  path: string;
  file: string;
  line: number;
  /** The name of the function that serves it. */
  handler?: string;
  /** The middleware, guards, dependencies and decorators that run before the handler, by name. */
  guards: string[];
  /** The types of the handler's parameters that may be imported aliases of dependencies. Linking turns them into guards. */
  parameterTypes?: string[];
  /** The variable of the router that it is added to. */
  router?: string;
}

/** A router put under a prefix: `app.use("/api", users)`, `include_router(users.router, prefix="/api")`. */
export interface Mount {
  prefix: string;
  /** The mounted router as written, which may be an imported name. */
  router: string;
  /** The variable of the router that it is mounted on. */
  parent?: string;
  guards: string[];
  /** The parent's middleware that covers only some of the paths below `prefix`. */
  partialGuards?: { path: string; name: string }[];
}

/** A place where the code reads an environment variable. */
export interface EnvRead {
  name: string;
  line: number;
  default?: string;
}

/** Everything that the engine knows of one source file. */
export interface SourceFacts {
  symbols: CodeSymbol[];
  imports: Import[];
  /** Names offered apart from their declaration, as `[offered, local]`: `export { a as b }`, `module.exports`, `__all__`. */
  exports?: [offered: string, local: string][];
  /** It offers names that cannot be listed: a module `__getattr__`, a computed `__all__`, a spread, an item macro. */
  open?: true;
  /** The Go package clause. */
  packageName?: string;
  routes: Route[];
  mounts: Mount[];
  env: EnvRead[];
  /** Every comment and docstring, in order; not a shebang or a compiler directive. */
  comments: Comment[];
  /**
   * Each distinct identifier in its code: declarations, parameters, properties, keys and uses.
   * Not the local variables of functions, not comments, not inline test modules.
   */
  names: string[];
  /** Each distinct word of its string literals, docstrings aside. See `addWords`. */
  words: string[];
  /** Its inline test modules. */
  tests?: Range[];
  /** The line of the first syntax error. The other fields then hold what could be read. */
  syntaxError?: number;
}
