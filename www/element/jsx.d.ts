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
      "segscope-lab": SegscopeLabAttributes & DetailedHTMLProps<HTMLAttributes<Lab>, Lab>;
    }
  }
}

declare global {
  namespace JSX {
    interface IntrinsicElements {
      "segscope-lab": SegscopeLabAttributes & Record<string, unknown>;
    }
  }
}

type Lab = HTMLElementTagNameMap["segscope-lab"];
