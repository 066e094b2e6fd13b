// Works out the edits that a fix has deferred.
import { fetchActionCommit } from "../repo/ci/action-commits.js";
import type { Repository } from "../repo/repository.js";
import type { DeferredEdit, Edit, Fix } from "../text/edits.js";
import { appendParagraph } from "../text/edits.js";
import { renderScaffold } from "./scaffolds.js";

async function resolveEdit(repo: Repository, edit: Edit | DeferredEdit): Promise<Edit | undefined> {
  if (edit.kind === "pin-action") {
    const { range, repository, folder, ref, endsLine } = edit;
    const commit = await fetchActionCommit(repository, ref);
    const text = `${repository}${folder}@${commit}${endsLine ? ` # ${ref}` : ""}`;
    return commit ? { kind: "replace", ...range, text } : undefined;
  }
  if (edit.kind !== "scaffold") return edit;
  const text = await renderScaffold(repo, edit.path, edit.scaffold);
  const stub = edit.addsToStub ? repo.read(edit.path) : undefined;
  if (!stub) return { kind: "create", path: edit.path, text };
  return appendParagraph(stub, /^# /m.test(stub.text) ? text.replace(/^# .*\n+/, "") : text);
}

/** `repo` is the state in which the fix was found. */
export async function resolveEdits(repo: Repository, { edits }: Fix): Promise<Edit[]> {
  const resolved = await Promise.all(edits.map((edit) => resolveEdit(repo, edit)));
  return resolved.filter((edit) => edit !== undefined);
}
