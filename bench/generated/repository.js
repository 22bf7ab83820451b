// A seeded monorepo in four languages that grows, is edited and renamed, and whose docs do not always follow.
import { importCommits } from "./import-commits.js";
import { docText, LANGUAGES, sourcePath, sourceText } from "./texts.js";

const PROJECT_LANGUAGES = ["ts", "py", "ts", "go", "rs"];
const [SOURCES_IN_PROJECT, SOURCES_IN_FOLDER, SOURCES_FOR_DOC, FUNCTIONS_IN_SOURCE] = [200, 20, 10, 5];
const VERBS = ["read", "find", "build", "parse", "load", "merge", "count", "check"];
const SYLLABLES = [..."bdfgklmnprstvz"].flatMap((consonant) => [..."aeiou"].map((vowel) => consonant + vowel));
/** Of the commits that add no source, these shares rename a function and move a file. The others edit a body. */
const [RENAMES, MOVES] = [0.1, 0.05];
/** The share of renames and moves after which the doc is left as it was. */
const DRIFT = 0.3;

class Model {
  sources = [];
  #seed = 1;

  #random() {
    this.#seed = (this.#seed * 48_271) % 2_147_483_647;
    return this.#seed / 2_147_483_647;
  }

  #pick = (list) => list[Math.floor(this.#random() * list.length)];
  #word = (length) => Array.from({ length }, () => this.#pick(SYLLABLES)).join("");
  #functionName = () => [this.#pick(VERBS), this.#word(2), this.#word(2)];

  /** Adds a source. Like `change`, gives the commit's subject and its files, of which a removed one is null. */
  grow() {
    const [count, last] = [this.sources.length, this.sources.at(-1)];
    const language = PROJECT_LANGUAGES[(count / SOURCES_IN_PROJECT) % PROJECT_LANGUAGES.length];
    const project = count % SOURCES_IN_PROJECT ? last.project : { name: this.#word(4), language, sources: [] };
    const uses = count % SOURCES_IN_FOLDER ? last : undefined;
    const functions = Array.from({ length: FUNCTIONS_IN_SOURCE }, this.#functionName);
    const source = {
      project,
      folder: uses?.folder ?? this.#word(3),
      name: this.#word(4),
      functions,
      revision: 0,
      uses,
    };
    const path = `docs/${project.name}/${source.name}.md`;
    source.doc = count % SOURCES_FOR_DOC ? last.doc : { path, sources: [], previous: last?.doc };
    for (const owner of [this, project, source.doc]) owner.sources.push(source);
    return [`Add ${source.name}`, { ...filesOf(source), ...manifestsOf(project), ...pageOf(source) }];
  }

  change() {
    const [source, kind] = [this.#pick(this.sources), this.#random()];
    if (kind >= RENAMES + MOVES) {
      source.revision++;
      return [`Fix the size in ${source.name}`, filesOf(source)];
    }
    const files = kind < RENAMES ? this.#rename(source) : this.#move(source);
    return [`Rename in ${source.folder}`, { ...files, ...(this.#random() < DRIFT ? {} : pageOf(source)) }];
  }

  #rename(source) {
    source.functions[Math.floor(this.#random() * FUNCTIONS_IN_SOURCE)] = this.#functionName();
    return filesOf(source);
  }

  #move(source) {
    const from = sourcePath(source);
    source.name = this.#word(4);
    const user = source.project.sources.find(({ uses }) => uses === source);
    return { [from]: null, ...filesOf(source), ...(user && filesOf(user)), ...manifestsOf(source.project) };
  }
}

const filesOf = (source) => ({ [sourcePath(source)]: sourceText(source) });
const pageOf = ({ doc }) => ({ [doc.path]: docText(doc) });

/** The manifests of a project that differ from when they were last asked for. */
function manifestsOf(project) {
  const before = project.manifests ?? {};
  project.manifests = LANGUAGES[project.language].manifests(project.name, project.sources);
  const changed = Object.entries(project.manifests).filter(([path, text]) => before[path] !== text);
  return Object.fromEntries(changed.map(([path, text]) => [`packages/${project.name}/${path}`, text]));
}

function* commitsOf(count) {
  const model = new Model();
  for (let at = 0; at < count; at++) yield at % 2 === 0 ? model.grow() : model.change();
}

/** Makes a repository in a new folder, with two commits for each source and one doc for ten. */
export const generateRepository = (folder, sources) => importCommits(folder, commitsOf(2 * sources), 2 * sources);
