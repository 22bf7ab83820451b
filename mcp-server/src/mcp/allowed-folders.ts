import { fileURLToPath } from "node:url";
import { type Checkout, checkoutIfAny, findCheckout, locate } from "../repo/checkout.ts";
import { UserError } from "../repo/errors.ts";
import { insideRoot } from "../repo/user-path.ts";

/** Where a server may read and write. A tool's arguments come from a model, so only the user and the client add to it. */
export class AllowedFolders {
  /** The root of the repository that the server was started in. */
  readonly home: string;
  private readonly flagged: string[];
  private askRoots = async (): Promise<string[]> => [];
  private roots?: Promise<string[]>;

  constructor(folder: string, flagged: readonly string[] = []) {
    this.home = locate(folder).root;
    this.flagged = flagged.map((each) => locate(each).start);
  }

  /** Takes the way to ask the client for the URIs of its roots. Call it again when they change. */
  useRoots(ask: () => Promise<string[]>): void {
    this.askRoots = async () => (await ask().catch(() => [])).flatMap(folderAt);
    this.roots = undefined;
  }

  /** The real path of each. */
  async list(): Promise<string[]> {
    this.roots ??= this.askRoots();
    return [...new Set([this.home, ...this.flagged, ...(await this.roots)])];
  }

  /** The checkout that holds a folder, if that lies in an allowed one or in another work tree of its repository. */
  async checkoutOf(folder: string): Promise<Checkout> {
    const checkout = findCheckout(folder);
    if (insideRoot(this.home, checkout.start) !== undefined || (await this.allows(checkout))) return checkout;
    // A client need not tell of a root that it has added.
    this.roots = undefined;
    if (await this.allows(checkout)) return checkout;
    const remedy = "add it to the client's folders (in Claude Code, /add-dir), or start the server with --allow";
    throw new UserError(`${folder} is outside ${this.home}; ${remedy}`);
  }

  private async allows({ start, git }: Checkout): Promise<boolean> {
    const folders = await this.list();
    if (folders.some((folder) => insideRoot(folder, start) !== undefined)) return true;
    return git !== undefined && folders.some((folder) => checkoutIfAny(folder)?.git?.shared === git.shared);
  }
}

/** None for a root that is no folder of this machine. */
function folderAt(uri: string): string[] {
  try {
    return [locate(fileURLToPath(uri)).start];
  } catch {
    return [];
  }
}
