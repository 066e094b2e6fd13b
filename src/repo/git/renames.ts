import { isWithin } from "../../system/paths.js";
import { dedupe, groupBy } from "../../text/collections.js";
import type { Repository } from "../repository.js";
import { runGit } from "./run-git.js";

/** For each path, where the commit that removed it moved it, if it is still there. */
export async function findNewPlaces(
  repo: Repository,
  removedBy: ReadonlyMap<string, string>,
): Promise<Map<string, string>> {
  if (removedBy.size === 0) return new Map();
  const options = [
    "--no-walk",
    "--first-parent",
    "-m",
    "-M",
    "--diff-filter=R",
    "--name-status",
    "--format=",
    "--no-ext-diff",
    "--no-textconv",
  ];
  const { stdout } = await runGit(repo.disk.root, ["log", "-z", ...options, ...dedupe(removedBy.values()), "--"]);
  const renames = [...stdout.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0/g)].map(([, from = "", to = ""]) => ({ from, to }));
  return new Map(
    [...removedBy.keys()].flatMap((path): [string, string][] => {
      // A folder went where most of its files did.
      const moved = renames.filter(({ from }) => isWithin(from, path));
      const places = moved.flatMap(({ from, to }) =>
        to.endsWith(from.slice(path.length)) ? to.slice(0, to.length - from.length + path.length) : [],
      );
      const place = [...groupBy(places, String)].find(([, same]) => same.length * 2 > moved.length)?.[0];
      return place && repo.files.getKind(place) && !repo.policy.excludes(place) ? [[path, place]] : [];
    }),
  );
}
