// The workbook library trusts the sizes and links in a file, and holds all of it in memory. These checks come first.
import type { Reading } from '../reading.ts';

/** Bytes, unpacked: about five million cells. */
export const LARGEST_WORKBOOK = 250_000_000;

export const tooLarge = (reading: Reading): Error =>
  reading.error(
    `the limit for a workbook is ${LARGEST_WORKBOOK / 1e6} MB unpacked, and this one holds or claims more. Save the sheet as CSV.`,
  );

const damaged = (reading: Reading) =>
  reading.error('the workbook is cut short or damaged. Copy it again, or save it again from Excel.');

/** Every member of the archive must unpack to the size and the checksum that it claims. */
export async function checkZip(bytes: Buffer, reading: Reading): Promise<void> {
  const { crc32, inflateRawSync } = await import('node:zlib');
  const members: { name: string; method: number; checksum: number; size: number; packed: Buffer }[] = [];
  try {
    const end = bytes.lastIndexOf('PK\x05\x06', undefined, 'latin1');
    for (let [left, at] = [bytes.readUInt16LE(end + 8), bytes.readUInt32LE(end + 16)]; left > 0; left--) {
      if (end < 0 || bytes.readUInt32LE(at) !== 0x02014b50) throw damaged(reading);
      const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => bytes.readUInt16LE(at + field));
      const [checksum, packedSize, size, local] = [16, 20, 24, 42].map((field) => bytes.readUInt32LE(at + field));
      const [name, method] = [bytes.toString('latin1', at + 46, at + 46 + nameLength), bytes.readUInt16LE(at + 10)];
      // The library goes by the member's own header.
      const sameHeader =
        bytes.readUInt16LE(local + 8) === method &&
        bytes.toString('latin1', local + 30, local + 30 + nameLength) === name;
      if (!sameHeader || ![0, size, 0xffffffff].includes(bytes.readUInt32LE(local + 22))) throw damaged(reading);
      const start = local + 30 + bytes.readUInt16LE(local + 26) + bytes.readUInt16LE(local + 28);
      members.push({ name, method, checksum, size, packed: bytes.subarray(start, start + packedSize) });
      at += 46 + nameLength + extraLength + commentLength;
    }
  } catch {
    throw damaged(reading);
  }
  if (!members.some(({ name }) => /^(xl\/workbook\.|content\.xml)/i.test(name))) {
    throw reading.error('this is a zip archive or a document, not a workbook. Unpack it, or save the table as CSV.');
  }
  if (members.reduce((sum, { size }) => sum + size, 0) > LARGEST_WORKBOOK) throw tooLarge(reading);
  for (const { method, checksum, size, packed } of members) {
    let sound = false;
    try {
      const content = method === 0 ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
      sound = content.length === size && crc32(content) === checksum;
    } catch {
      // It does not unpack, which is reported next.
    }
    if (!sound) throw damaged(reading);
  }
}

/** An .xls file is a set of chains of sectors. Each must stay inside the file and come to an end. */
export function checkCompoundFile(bytes: Buffer, reading: Reading): void {
  const size = bytes.length >= 512 ? 2 ** bytes.readUInt16LE(30) : 0;
  if (size !== 512 && size !== 4096) throw damaged(reading);
  const sectors = Math.ceil(bytes.length / size) - 1;
  const linksIn = (start: number, count: number) => {
    if (start + 4 * count > bytes.length) throw damaged(reading);
    return Array.from({ length: count }, (_, k) => bytes.readInt32LE(start + 4 * k));
  };
  const tables = linksIn(76, 109);
  for (let [next, steps] = [bytes.readInt32LE(68), 0]; next >= 0; steps++) {
    if (steps > sectors) throw damaged(reading);
    tables.push(...linksIn((next + 1) * size, size / 4));
    next = tables.pop() ?? -1;
  }
  const used = tables.filter((sector) => sector >= 0);
  if (used.length > sectors) throw damaged(reading);
  const links = used.flatMap((sector) => linksIn((sector + 1) * size, size / 4)).slice(0, sectors);
  const reachedFrom = new Int32Array(sectors).fill(-1);
  for (let start = 0; start < links.length; start++) {
    for (let at = start; at >= 0; at = links[at] ?? -1) {
      if (at >= sectors || reachedFrom[at] === start) throw damaged(reading);
      if (reachedFrom[at] >= 0) break;
      reachedFrom[at] = start;
    }
  }
}
