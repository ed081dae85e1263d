import { decimalDigits } from "../decimals/types";
import { scaledDecimal } from "../expression/rounding";
import { countsMonths, type IntervalType, toTicks } from "../intervals/fields";
import { DAY, toMicros } from "../time";

/** The bytes that Spark hashes for a value. One buffer serves value after value. */
export class ValueBytes {
  view = new DataView(new ArrayBuffer(64));
  private bytes = new Uint8Array(this.view.buffer);
  private readonly encoder = new TextEncoder();

  /** For one of Spark's types, a function that writes a value to `view` and gives the number of bytes. */
  writer(type: string): (value: never) => number {
    const decimal = decimalDigits(type);
    if (decimal) {
      return (value: number) => {
        const unscaled = scaledDecimal(value, decimal.scale);
        return decimal.precision <= 18 ? this.long(unscaled) : this.bigInteger(unscaled);
      };
    }
    switch (type) {
      case "string":
        return (value: string) => this.text(value);
      case "bigint":
        return (value: number | bigint) => this.long(BigInt(value));
      case "date":
        return (time: number) => this.int(time / DAY);
      case "timestamp":
        return (time: number) => this.long(toMicros(time));
      case "float":
      case "double":
        // Adding zero makes -0 hash as 0.
        return (value: number) => this.fraction(value + 0, type);
      default:
        return (value: number) => this.int(value);
    }
  }

  intervalWriter(type: IntervalType): (count: number) => number {
    return (count) => (countsMonths(type) ? this.int(Number(toTicks(count, type))) : this.long(toTicks(count, type)));
  }

  private int(value: number): number {
    this.view.setInt32(0, value, true);
    return 4;
  }

  private long(value: bigint): number {
    this.view.setBigInt64(0, value, true);
    return 8;
  }

  private fraction(value: number, type: "float" | "double"): number {
    if (type === "float") this.view.setFloat32(0, value, true);
    else this.view.setFloat64(0, value, true);
    return type === "float" ? 4 : 8;
  }

  /** Two's complement in as few bytes as hold it, the highest first. */
  private bigInteger(value: bigint): number {
    let length = 1;
    while (BigInt.asIntN(length * 8, value) !== value) length++;
    for (let i = 0; i < length; i++) this.bytes[length - 1 - i] = Number((value >> BigInt(i * 8)) & 0xffn);
    return length;
  }

  private text(value: string): number {
    if (value.length * 3 > this.bytes.length) {
      this.bytes = new Uint8Array(value.length * 4);
      this.view = new DataView(this.bytes.buffer);
    }
    return this.encoder.encodeInto(value, this.bytes).written;
  }
}
