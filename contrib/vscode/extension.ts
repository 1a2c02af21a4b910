// Starts `pitcrew lsp` in a workspace, and shows what it says. The rules are all in the server.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import * as vscode from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";

/** The parameters of the notification `pitcrew/verdict`, which only a solution gets. */
interface Verdict {
  uri: string;
  label: string;
  details: string;
  failed: boolean;
}

const MARKS_OF_A_WORKSPACE = ["pitcrew.yaml", "pitcrew.yml", "greed.conf", ".pitcrew"];

let client: LanguageClient | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const startIfInWorkspace = (): void => {
    const root = client ? undefined : findWorkspace();
    if (root) {
      client = makeClient(root);
      showVerdicts(client, context);
      client.start().catch(() => {
        void vscode.window.showErrorMessage("pitcrew did not start. Put it on PATH or set pitcrew.path, and reload the window.");
      });
    }
  };
  context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(startIfInWorkspace));
  startIfInWorkspace();
}

export async function deactivate(): Promise<void> {
  if (client?.state === State.Running) {
    await client.stop();
  }
}

/** The workspace that an open folder or file is in. */
function findWorkspace(): string | undefined {
  const open = [...(vscode.workspace.workspaceFolders ?? []), ...vscode.workspace.textDocuments];
  for (const { uri } of open.filter(({ uri }) => uri.scheme === "file")) {
    for (let folder = uri.fsPath; folder !== dirname(folder); folder = dirname(folder)) {
      if (MARKS_OF_A_WORKSPACE.some((mark) => existsSync(join(folder, mark)))) {
        return folder;
      }
    }
  }
  return undefined;
}

function makeClient(root: string): LanguageClient {
  const settings = vscode.workspace.getConfiguration("pitcrew");
  const server = { command: settings.get("path", "pitcrew"), args: ["lsp"] };
  return new LanguageClient("pitcrew", "pitcrew", server, {
    documentSelector: [{ scheme: "file" }],
    workspaceFolder: { uri: vscode.Uri.file(root), name: "pitcrew", index: 0 },
    initializationOptions: { verdicts: true, openNewProblems: settings.get("openNewProblems", true) },
    middleware: {
      // A key or the palette names no file, and the server takes only a saved one.
      executeCommand: async (command, given: unknown[], next): Promise<unknown> => {
        const document = vscode.window.activeTextEditor?.document;
        if (document?.isDirty) {
          await document.save();
        }
        return next(command, given.length > 0 ? given : [document?.uri.toString()]);
      },
    },
  });
}

function showVerdicts(client: LanguageClient, context: vscode.ExtensionContext): void {
  const verdicts = new Map<string | undefined, Verdict>();
  const item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left);
  item.name = "pitcrew's verdict";
  item.command = "pitcrew.test";
  const show = (): void => {
    const verdict = verdicts.get(vscode.window.activeTextEditor?.document.uri.toString());
    void vscode.commands.executeCommand("setContext", "pitcrew.isSolution", verdict !== undefined);
    if (!verdict) {
      item.hide();
      return;
    }
    item.text = `pitcrew: ${verdict.label}`;
    item.tooltip = verdict.details;
    item.backgroundColor = verdict.failed ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  };
  const take = (verdict: Verdict): void => {
    verdicts.set(verdict.uri, verdict);
    show();
  };
  context.subscriptions.push(
    item,
    client.onNotification("pitcrew/verdict", take),
    vscode.window.onDidChangeActiveTextEditor(show),
  );
}
