export function pickFiles(
  open: (files: File[]) => unknown,
  settings: { multiple?: boolean; accept?: string } = { multiple: true },
): void {
  const input = Object.assign(document.createElement("input"), { type: "file" }, settings);
  input.addEventListener("change", () => input.files?.length && open([...input.files]));
  input.click();
}
