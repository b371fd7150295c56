// A declaration file may add to a module that is not installed, which a source file may not.

/** The attributes of `<segscope-lab>`. */
export interface SegscopeLabAttributes {
  /** The chip. A `part` line in the script wins over it. Default: "BU9799KV". */
  part?: string;
  /** A built-in glass, the address of a `.json` file, or JSON itself. Default: "digits". */
  glass?: string;
  /** The simulator's options, as JSON. Default: none. */
  options?: string;
  /** What is shown. Default: "glass waveforms editor keys". */
  panels?: string;
  /** What the waveforms show. Default: the COMs, and the selected pixel. */
  signals?: string;
  /** The script itself, in place of the element's text. */
  script?: string;
  /** The address of a file that is the script, in place of the element's text. */
  src?: string;
  /** Stops the reader from changing the script or the chip. Default: off. */
  readonly?: boolean | "";
  /** Default: that of the page behind the element. */
  theme?: "light" | "dark";
  /** The address of your workbench, which adds “Open in the workbench”. Default: the script tag's `data-workbench`. */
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
