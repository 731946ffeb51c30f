import { createCA, createCert } from "mkcert";
import type { Certificate } from "./server.js";

/** A certificate for localhost that nothing trusts. It lives in memory, so making it asks for nothing. */
export async function selfSignedCertificate(): Promise<Certificate> {
  const validity = 365;
  const ca = await createCA({
    organization: "Tailwise",
    countryCode: "ZZ",
    state: "None",
    locality: "None",
    validity,
  });
  return createCert({ ca, domains: ["localhost", "127.0.0.1"], validity });
}
