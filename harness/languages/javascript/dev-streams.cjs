// Most JavaScript solutions read /dev/stdin, which judges have and Windows does not. There this is loaded before them.
const fs = require("node:fs");

/** @type {Map<unknown, number>} */
const DESCRIPTORS = new Map(["/dev/stdin", "/dev/stdout", "/dev/stderr"].map((path, descriptor) => [path, descriptor]));

/** @param {string} name @param {(real: Function, descriptor: number, ...rest: any[]) => unknown} onDescriptor */
function redirect(name, onDescriptor) {
  const real = Reflect.get(fs, name);
  Reflect.set(fs, name, (/** @type {unknown} */ path, /** @type {unknown[]} */ ...rest) => {
    const descriptor = DESCRIPTORS.get(path);
    return descriptor === undefined ? real(path, ...rest) : onDescriptor(real, descriptor, ...rest);
  });
}

for (const name of ["readFileSync", "readFile", "writeFileSync", "writeFile", "appendFileSync"])
  redirect(name, (real, descriptor, ...rest) => real(descriptor, ...rest));
for (const name of ["createReadStream", "createWriteStream"])
  redirect(name, (real, fd, options) => {
    const settings = typeof options === "string" ? { encoding: options } : options;
    return real("", { ...settings, fd });
  });
redirect("openSync", (_, descriptor) => descriptor);
