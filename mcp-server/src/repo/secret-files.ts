import { nameOf } from "./paths.ts";

/** `.env.example` has only placeholders, and `secrets.py` is a module. */
const SECRET_NAME =
  /^\.env(?!.*(?:example|sample|template|dist|defaults))|^\.(?:npm|pypi|net)rc$|\.(?:env|pem|key|tfvars|tfstate)$|^id_(?:rsa|ecdsa|ed25519)$|(?:^|[._-])(?:secrets?|credentials|service[_-]?account)(?:\.\w+)?\.(?:json|ya?ml|toml|ini|cfg|conf|xml)$|^\.?(?:git-)?credentials$/i;

/** Whether a file is named like one that holds secrets. It is never shown to a model, nor quoted in a verdict. */
export function isSecretFile(path: string): boolean {
  return SECRET_NAME.test(nameOf(path));
}
