// Starts `lexgen lsp` for rule files.

import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const command = workspace.getConfiguration("lexgen").get("path", "lexgen");
  const options = { documentSelector: [{ language: "lexgen" }] };
  client = new LanguageClient("lexgen", { command, args: ["lsp"] }, options);
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
