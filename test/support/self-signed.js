import { generateKeyPairSync, sign, X509Certificate } from "node:crypto";

/** One DER value. */
function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}
const sequence = (...parts) => der(0x30, ...parts);
const oid = (hex) => der(0x06, Buffer.from(hex, "hex"));
const [ED25519, COMMON_NAME, ALT_NAMES] = ["2b6570", "550403", "551d11"].map(oid);

/** A key and a certificate for these host names. The certificate is its own CA. */
export function selfSigned(names) {
  const { publicKey, privateKey } = generateKeyPairSync("ed25519");
  const subject = sequence(der(0x31, sequence(COMMON_NAME, der(0x0c, "Weir test"))));
  const altNames = sequence(ALT_NAMES, der(0x04, sequence(...names.map((name) => der(0x82, name)))));
  const signed = sequence(
    der(0xa0, der(0x02, [2])),
    der(0x02, [1]),
    sequence(ED25519),
    subject,
    sequence(der(0x17, "200101000000Z"), der(0x18, "99991231235959Z")),
    subject,
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(altNames)),
  );
  const whole = sequence(signed, sequence(ED25519), der(0x03, [0], sign(null, signed, privateKey)));
  return { key: privateKey.export({ type: "pkcs8", format: "pem" }), cert: new X509Certificate(whole).toString() };
}
