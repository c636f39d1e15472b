// A script in a link's fragment, which a browser sends to no server: `#name=…&script=…`.
// The script is UTF-8, compressed by zlib, whose checksum shows a link that was cut short.

import { fromBase64, through, toBase64, TooLarge } from "../bytes.ts";

/** Chromium opens no longer address. */
const LONGEST_LINK = 2_000_000;

export interface LinkedScript {
  name: string;
  text: string;
}

export async function linkTo({ name, text }: LinkedScript): Promise<string> {
  const script = toBase64(await through(new TextEncoder().encode(text), new CompressionStream("deflate")));
  const address = new URL(location.href);
  address.hash = new URLSearchParams({ name, script }).toString();
  if (address.href.length > LONGEST_LINK) throw new Error("This script is too long for a link. Download it instead.");
  return address.href;
}

/** The script of a fragment, if it has one. */
export async function scriptIn(fragment: string, megabytes: number): Promise<LinkedScript | undefined> {
  const parts = new URLSearchParams(fragment.slice(1));
  const script = parts.get("script");
  if (script === null) return undefined;
  try {
    const bytes = await through(fromBase64(script), new DecompressionStream("deflate"), megabytes * 2 ** 20);
    return { name: parts.get("name") ?? "linked", text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch (cause: unknown) {
    if (cause instanceof TooLarge) {
      throw new Error(`This link's script is past the limit of ${String(megabytes)} MB for a file.`, { cause });
    }
    throw new Error("This link is damaged or was cut short, so its script cannot be opened. Ask for it again.", {
      cause,
    });
  }
}
