import { InputError } from "../../problem/errors.js";

/** Decompresses into `target`, never past its end, and returns how many bytes it wrote. */
type Codec = (packed: Uint8Array, target: Uint8Array) => number;

const UNSUPPORTED: Record<number, string> = { 6: "JPEG", 7: "JPEG", 34925: "LZMA", 50001: "WebP", 50002: "JPEG XL" };
const [LZW_CLEAR, LZW_END, LZW_CODES] = [256, 257, 4096];

export async function loadCodec(compression: number, lercParameters: number[], fileName: string): Promise<Codec> {
  switch (compression) {
    case 1:
      return copyInto;
    case 5:
      return decodeLzw;
    case 8:
    case 32946:
      return loadDeflate();
    case 32773: {
      const { getDecoder } = await import("geotiff");
      const decoder = await getDecoder(compression, {} as never);
      const unpack = (packed: Uint8Array): ArrayBuffer =>
        decoder.decodeBlock(Uint8Array.from(packed).buffer) as ArrayBuffer;
      return (packed, target) => copyInto(new Uint8Array(unpack(packed)), target);
    }
    case 34887:
      return loadLerc(lercParameters[1]);
    case 50000:
      return loadZstd();
    default:
      throw new InputError(
        `${fileName}: ${UNSUPPORTED[compression] ?? `type ${compression}`} compression is not supported. ` +
          "Convert the file first, as with gdal_translate -co COMPRESS=DEFLATE",
      );
  }
}

function copyInto(bytes: Uint8Array, target: Uint8Array): number {
  target.set(bytes.subarray(0, target.length));
  return Math.min(bytes.length, target.length);
}

async function loadDeflate(): Promise<Codec> {
  const { unzlibSync } = await import("fflate");
  return (packed, target) => {
    const bytes = unzlibSync(packed, { out: target });
    // The library skips the checksum, without which a damaged file would give wrong costs. Some writers pad a block.
    const checksum = adler32(bytes);
    const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
    for (let end = packed.length; end >= 4; end--) if (view.getUint32(end - 4) === checksum) return bytes.length;
    throw new Error("Wrong checksum");
  };
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  // Sums over this many bytes stay within 31 bits.
  for (let start = 0; start < bytes.length; start += 2048) {
    const end = Math.min(bytes.length, start + 2048);
    for (let index = start; index < end; index++) {
      low += bytes[index];
      high += low;
    }
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}

async function loadZstd(): Promise<Codec> {
  const { Decompress } = await import("fzstd");
  return (packed, target) => {
    let size = 0;
    new Decompress((chunk) => {
      target.set(chunk, size);
      size += chunk.length;
    }).push(packed, true);
    return size;
  };
}

async function loadLerc(wrapping: number): Promise<Codec> {
  const { default: lerc } = await import("lerc");
  const unwrap = wrapping === 1 ? await loadDeflate() : wrapping === 2 ? await loadZstd() : copyInto;
  return (packed, target) => {
    // At worst, LERC stores the values as they are, with a header and a mask.
    const blob = new Uint8Array(target.length * 2 + 1024);
    const header = new DataView(blob.buffer.slice(0, unwrap(packed, blob)));
    // The library allocates whatever the block's header asks for: rows, columns and, from version 4, samples.
    const version = header.getUint32(6, true);
    const sizes = (version < 3 ? [10, 14] : version < 4 ? [14, 18] : [14, 18, 22]).map((at) =>
      header.getUint32(at, true),
    );
    if (sizes.reduce((product, size) => product * size) > target.length) throw new Error("Oversized block");
    const { pixels, mask } = lerc.decode(header.buffer, { returnPixelInterleavedDims: true });
    const [samples] = pixels;
    const stride = mask ? samples.length / mask.length : 0;
    // NaN is stored as a gap in the mask.
    mask?.forEach((isValid, cell) => {
      if (!isValid) samples.fill(Number.NaN, cell * stride, (cell + 1) * stride);
    });
    return copyInto(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength), target);
  };
}

/**
 * TIFF's LZW. Every entry of the dictionary is a stretch of the output so far, so it is kept as a start and a length.
 * The geotiff library builds an array for each code, with no limit on the output.
 */
function decodeLzw(packed: Uint8Array, target: Uint8Array): number {
  const starts = new Int32Array(LZW_CODES);
  const lengths = new Int32Array(LZW_CODES);
  let [position, bits, bitCount] = [0, 0, 0];
  let [size, width, nextCode, previousLength] = [0, 9, LZW_END + 1, 0];
  while (size < target.length) {
    for (; bitCount < width && position < packed.length; bitCount += 8) bits = (bits << 8) | packed[position++];
    if (bitCount < width) break;
    bitCount -= width;
    const code = (bits >>> bitCount) & ((1 << width) - 1);
    if (code === LZW_END) break;
    if (code === LZW_CLEAR) {
      [width, nextCode, previousLength] = [9, LZW_END + 1, 0];
      continue;
    }
    if (previousLength > 0 && nextCode < LZW_CODES) {
      starts[nextCode] = size - previousLength;
      lengths[nextCode++] = previousLength + 1;
      if (nextCode + 1 === 1 << width && width < 12) width++;
    }
    if (code >= nextCode) throw new Error("Unknown LZW code");
    previousLength = code < LZW_CLEAR ? 1 : Math.min(lengths[code], target.length - size);
    if (code < LZW_CLEAR) target[size] = code;
    else for (let index = 0; index < previousLength; index++) target[size + index] = target[starts[code] + index];
    size += previousLength;
  }
  return size;
}
