import type { Check } from "../check.ts";
import { brokenAnchor } from "./broken-anchor.ts";
import { brokenLink } from "./broken-link.ts";
import { failingExample } from "./failing-example.ts";
import { invalidExample } from "./invalid-example.ts";
import { missingEndpoint } from "./missing-endpoint.ts";
import { missingImport } from "./missing-import.ts";
import { missingOptionArguments } from "./missing-option/arguments.ts";
import { missingOptionFlags } from "./missing-option/flags.ts";
import { missingOptionSettings } from "./missing-option/settings.ts";
import { missingOptionVariables } from "./missing-option/variables.ts";
import { missingParam } from "./missing-param.ts";
import { missingPath } from "./missing-path.ts";
import { missingScript } from "./missing-script.ts";
import { missingSymbolCommentSubjects } from "./missing-symbol/comment-subjects.ts";
import { missingSymbolMentions } from "./missing-symbol/mentions.ts";
import { missingSymbolReferences } from "./missing-symbol/references.ts";
import { missingSymbolUses } from "./missing-symbol/uses.ts";
import { missingThrows } from "./missing-throws.ts";
import { wrongParam } from "./wrong-param.ts";
import { wrongReturns } from "./wrong-returns.ts";
import { wrongSignature } from "./wrong-signature.ts";

/** Every check that needs no reader. Where two fault the same words equally well, the earlier one is reported, so the specific ones come first. */
export const CHECKS: readonly Check[] = [
  wrongParam,
  wrongReturns,
  missingParam,
  missingThrows,
  missingImport,
  brokenLink,
  brokenAnchor,
  missingScript,
  missingPath,
  missingEndpoint,
  missingOptionArguments,
  missingOptionFlags,
  missingOptionVariables,
  missingOptionSettings,
  wrongSignature,
  missingSymbolReferences,
  missingSymbolUses,
  missingSymbolCommentSubjects,
  missingSymbolMentions,
  invalidExample,
  failingExample,
];
