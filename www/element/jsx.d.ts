// A declaration file may add to a module that is not installed, which a source file may not.

/** The attributes of `<segscope-lab>`. */
export interface SegscopeLabAttributes {
  part?: string;
  /** A built-in glass, the address of a `.json` file, or JSON itself. */
  glass?: string;
  /** As JSON. */
  options?: string;
  panels?: string;
  signals?: string;
  /** The script itself, or its address, in place of the element's text. */
  script?: string;
  src?: string;
  readonly?: boolean | "";
  theme?: "light" | "dark";
  workbench?: string;
}

declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      // React's own types cannot be named here, since it may be missing.
      "segscope-lab": SegscopeLabAttributes & (IntrinsicElements extends { section: infer Props } ? Props : unknown);
    }
  }
}

declare global {
  namespace JSX {
    interface IntrinsicElements {
      // biome-ignore lint/suspicious/noExplicitAny: React 18's props must fit this, and they fit no other index
      "segscope-lab": SegscopeLabAttributes & Record<string, any>;
    }
  }
}
