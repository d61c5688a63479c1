import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Makes `name.crt` and `name.key` in the folder: a CA's, or with `issuer` one that this CA has signed. */
export function certify(folder, name, { issuer, host } = {}) {
  const [cert, key] = ["crt", "key"].map((ending) => join(folder, `${name}.${ending}`));
  const args = [
    ..."req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2".split(" "),
    ...["-subj", `/CN=${name}`, "-out", cert, "-keyout", key],
    ...(issuer ? ["-CA", issuer.cert, "-CAkey", issuer.key, "-addext", "basicConstraints=CA:FALSE"] : []),
    ...(host ? ["-addext", `subjectAltName=DNS:${host}`] : []),
  ];
  execFileSync("openssl", args, { stdio: "pipe" });
  return { cert, key };
}
