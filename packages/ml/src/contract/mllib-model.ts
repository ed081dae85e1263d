import { type Inspection, inspectText } from "@tildeml/core";
import type { StoredOther } from "../json/stored";
import { writeDocument } from "../json/write";
import type { Model } from "../model";
import type { ArrayCodecs } from "./scoring";

/** A model of MLlib's older calls. It has its own `predict`, and stands in no pipeline. */
export abstract class MllibModel {
  /** @internal Spark ML's model of the same parts, for the figures that predict nothing. */
  abstract readonly model: Model;
  /** @internal */
  abstract readonly stored: StoredOther;
  /** @internal What it is and what to fit instead, for a call that refuses it. */
  abstract readonly refusal: string;

  /** @internal As a stage's. */
  abstract toContent(codecs: ArrayCodecs): unknown;

  /** The whole model, as MLlib prints it. */
  abstract toDebugString(): string;

  /**
   * What `JSON.stringify` writes: a versioned document, which `modelFromJson` reads.
   *
   * @example
   * const copy = modelFromJson(JSON.stringify(model));
   */
  toJSON(): object {
    return writeDocument(this);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](...call: Inspection): string {
    return inspectText(this, call, () => this.toString(), this.toString());
  }
}
