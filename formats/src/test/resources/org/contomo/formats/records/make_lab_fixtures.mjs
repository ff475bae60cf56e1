// Writes lab/hdf5-2.0.h5 with HDF5 2.0 itself. Needs h5wasm 0.10.3 and h5wasm-plugins from npm.
// Run it in the folder that holds this file.
import h5wasm from "h5wasm/node";
import { install_local_plugins } from "h5wasm-plugins";

install_local_plugins(await h5wasm.ready);
const [ZSTANDARD, BITSHUFFLE] = [32015, 32008];
const shape = [13, 23];
const data = Int16Array.from({ length: 13 * 23 }, (_, i) => {
  const [s, t] = [Math.floor(i / 23), i % 23];
  return ((37 * s + 3 * t * t + 5 * t + s * t) % 101) - 50;
});
const file = new h5wasm.File("lab/hdf5-2.0.h5", "w", { libver: "latest" });
const add = (name, options) => file.create_dataset({ name, data, shape, ...options });
const gzip = { compression: "gzip", chunks: [5, 23] };
add("contiguous").create_attribute("note", "text");
add("single", { ...gzip, chunks: shape });
add("fixed", gzip);
add("extensible", { ...gzip, maxshape: [null, 23] });
add("tree", { ...gzip, maxshape: [null, null] });
add("zstd", { chunks: shape, compression: ZSTANDARD, compression_opts: [3] });
add("bitshuffle-zstd", { chunks: shape, compression: BITSHUFFLE, compression_opts: [64, 3, 3] });
file.close();
