/** Gives the function to call for a method that `object` lacks. `variable` is how the template named the object. */
export type MethodLender = (
  render: { service(name: string): unknown },
  object: unknown,
  name: string,
  variable: string | undefined,
) => ((...args: unknown[]) => unknown) | undefined;

/** Another reading of the language, which a plugin can choose. */
export interface Dialect {
  /** Compiled templates record it, and are used only under the same one. */
  name: string;
  /** In a string, only `\\` and `\'` are escapes. */
  phpStrings?: boolean;
  /** The lexer drops no line break after a tag, and leaves that to `pass`. */
  keepsLineBreaks?: boolean;
  /** A name that starts with `../` starts from a views folder, and must land in one. */
  parentFromRoot?: boolean;
  /** Offered each compile-time definition that is a function's name. It says whether it has taken it on. */
  alias?(kind: 'functions' | 'filters', name: string, target: string): boolean;
  /** Rewrites each body of the linked tree. These are the compiler's `Linked` and `PassContext`, which the runtime must not know. */
  pass?(body: object[], context: object): object[];
}
