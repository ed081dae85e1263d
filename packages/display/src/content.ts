/** Something to show, for a browser and for a terminal. */
export interface Content {
  readonly title: string;
  /** A fragment, which `page.ts` styles. */
  readonly html: string;
  readonly text: string;
}

export interface Picture extends Content {
  readonly svg: string;
}
