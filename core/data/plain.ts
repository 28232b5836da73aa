// Plain data: what a model or a learned preparation may be made of, so that it can cross threads and be saved.
import { z } from 'zod';

export type Doubles = Float64Array<ArrayBuffer>;
export type Integers = Int32Array<ArrayBuffer>;

export type Plain = null | boolean | number | string | Doubles | Integers | Plain[] | { [key: string]: Plain };

const owned = (array: ArrayBufferView): boolean => array.buffer instanceof ArrayBuffer;

export const doublesSchema = z.custom<Doubles>(
  (v) => v instanceof Float64Array && owned(v) && v.every(Number.isFinite),
);
export const integersSchema = z.custom<Integers>((v) => v instanceof Int32Array && owned(v));

const ARRAYS = { $float64: Float64Array, $int32: Int32Array };

/** JSON in which a typed array is its little-endian bytes in base 64, so every bit comes back. */
export function encodePlain(value: unknown): string {
  return JSON.stringify(value, (_key, each: unknown) => {
    const tag = each instanceof Float64Array ? '$float64' : each instanceof Int32Array ? '$int32' : null;
    if (!tag || !ArrayBuffer.isView(each)) return each;
    return { [tag]: Buffer.from(each.buffer, each.byteOffset, each.byteLength).toString('base64') };
  });
}

export function decodePlain(text: string): unknown {
  return JSON.parse(text, (_key, each: unknown) => {
    if (typeof each !== 'object' || each === null) return each;
    for (const [tag, Typed] of Object.entries(ARRAYS)) {
      const bytes: unknown = Reflect.get(each, tag);
      if (typeof bytes === 'string') return new Typed(new Uint8Array(Buffer.from(bytes, 'base64')).buffer);
    }
    return each;
  });
}
