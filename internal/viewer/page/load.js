// Unpacks the page's blocks of data.
import { byId } from "./dom.js";

/**
 * Shows how far loading is, and lets the browser paint that.
 * @param {string} text
 * @param {number} share
 */
export async function tell(text, share) {
  byId("loading-text", HTMLElement).textContent = text;
  byId("progress", HTMLProgressElement).value = share;
  await new Promise((resolve) => setTimeout(resolve));
}

/**
 * Takes a block out of the page, whose text would double the memory.
 * @param {string} id
 */
export async function unpack(id) {
  const block = byId(id, HTMLScriptElement);
  const text = block.text;
  block.remove();
  const pieceLength = 1 << 22; // a multiple of 4, so that each is whole in base 64
  const pieces = [];
  for (let start = 0; start < text.length; start += pieceLength) {
    const characters = atob(text.slice(start, start + pieceLength));
    const bytes = new Uint8Array(characters.length);
    for (let n = 0; n < bytes.length; n++) bytes[n] = characters.charCodeAt(n);
    pieces.push(bytes);
  }
  const unpacked = new Blob(pieces).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacked).arrayBuffer());
}
