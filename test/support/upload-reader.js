// A project with one wrong sentence, and a model's way of reading it.

export const upload = (attempts) => ({
  "src/upload.ts": `export const UPLOAD_ATTEMPTS = ${attempts};\n\nexport function upload(file: string) {\n  return [file, UPLOAD_ATTEMPTS];\n}\n`,
});
export const UPLOAD_DOC = { "docs/upload.md": "# Upload\n\nEach `upload` gets three attempts.\n" };

/** Faults "three attempts" where the prompt shows five, and lets all else hold. It uses nothing from outside itself. */
export function judgeUploads(prompt) {
  const fault = {
    text: "three attempts",
    message: "It gets five.",
    replacement: "five attempts",
    proof: { file: "src/upload.ts", text: "UPLOAD_ATTEMPTS = 5" },
  };
  const verdicts = [...prompt.matchAll(/^# Passage (\S+)\n([\s\S]*?)\n\n/gm)].map(([, id, text]) =>
    text.includes(fault.text) && prompt.includes(`| export const ${fault.proof.text}`)
      ? { id, verdict: "wrong", faults: [fault] }
      : { id, verdict: "holds" },
  );
  return JSON.stringify({ verdicts });
}
