// A project with one wrong sentence, and a model's way of reading it.

export const glaze = (coats) => ({
  "src/glaze.ts": `export const GLAZE_COATS = ${coats};\n\nexport function glaze(file: string) {\n  return [file, GLAZE_COATS];\n}\n`,
});
export const GLAZE_DOC = { "docs/glaze.md": "# Glaze\n\nEach `glaze` gets three coats.\n" };

/** Faults "three coats" where the prompt shows five, and lets all else hold. It uses nothing from outside itself. */
export function judgeGlazes(prompt) {
  const fault = {
    text: "three coats",
    message: "It takes five.",
    replacement: "five coats",
    proof: { file: "src/glaze.ts", text: "GLAZE_COATS = 5" },
  };
  const verdicts = [...prompt.matchAll(/^# Passage (\S+)\n([\s\S]*?)\n\n/gm)].map(([, id, text]) =>
    text.includes(fault.text) && prompt.includes(`| export const ${fault.proof.text}`)
      ? { id, verdict: "wrong", faults: [fault] }
      : { id, verdict: "holds" },
  );
  return JSON.stringify({ verdicts });
}
