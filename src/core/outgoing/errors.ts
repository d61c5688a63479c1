/** A request to another server failed on its way. The message names the remedy, and no path, password or reply. */
export class OutgoingError extends Error {
  override name = "OutgoingError";

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

const UNKNOWN_ISSUER = /SELF_SIGNED_CERT|^UNABLE_TO_(GET_ISSUER_CERT|VERIFY_LEAF_SIGNATURE)|^CERT_UNTRUSTED$/;

/** An error's code in brackets, with the remedy if it means that no known CA signed the certificate. */
export function explainCode(code = "unknown cause"): string {
  // The providers' libraries drop an error, code and all, if its text speaks of a timeout.
  if (/TIMED?OUT/.test(code)) return "(no answer)";
  if (!UNKNOWN_ISSUER.test(code)) return `(${code})`;
  return `(${code}): to trust a private CA, name its PEM file in NODE_EXTRA_CA_CERTS`;
}
