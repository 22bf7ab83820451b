/** The audit's rules. They stand here because the configuration names them. */
export const RULE_IDS = [
  "missing-symbol",
  "missing-import",
  "missing-option",
  "missing-path",
  "missing-script",
  "missing-endpoint",
  "broken-link",
  "broken-anchor",
  "wrong-signature",
  "wrong-param",
  "wrong-returns",
  "missing-param",
  "missing-throws",
  "invalid-example",
  "failing-example",
  "contradicted",
] as const;

export type RuleId = (typeof RULE_IDS)[number];
