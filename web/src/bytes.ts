// Bytes as text, and through a compressor.

export type Bytes = Uint8Array<ArrayBuffer>;

export class TooLarge extends Error {}

export function fromBase64(text: string): Bytes {
  const letters = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < letters.length; index++) {
    bytes[index] = letters.charCodeAt(index);
  }
  return bytes;
}

/** In the letters that an address may hold. */
export function toBase64(bytes: Bytes): string {
  let letters = "";
  for (const byte of bytes) {
    letters += String.fromCharCode(byte);
  }
  return btoa(letters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** It stops with `TooLarge` as soon as more than so many bytes have come out. */
export async function through(bytes: Bytes, stream: CompressionStream, most: number = Infinity): Promise<Bytes> {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const pieces: Bytes[] = [];
  let length = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    length += piece.value.length;
    if (length > most) {
      await reader.cancel();
      throw new TooLarge();
    }
    pieces.push(piece.value);
  }
  const whole = new Uint8Array(length);
  let done = 0;
  for (const piece of pieces) {
    whole.set(piece, done);
    done += piece.length;
  }
  return whole;
}
