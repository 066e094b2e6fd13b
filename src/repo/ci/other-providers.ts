import providers from "../../../standards/ci-providers.json" with { type: "json" };
import type { DataNode } from "../../data/data-node.js";
import { parseYaml } from "../../data/yaml.js";
import { memoize } from "../../text/collections.js";
import { blankComments } from "../commands/execution.js";
import type { Repository } from "../repository.js";

/** The configuration of a CI provider other than GitHub Actions. */
export interface Pipeline {
  provider: string;
  path: string;
  hasJob: boolean;
  /** Absent where the configuration is a program, as with Jenkins. */
  data?: DataNode;
  /** The strings that it hands to a shell. */
  scripts: DataNode[];
}

const SCRIPT_KEY = /^(run|commands?|bash|(\w+_)?script)$/;
const ANY_PROVIDER = new RegExp(providers.map(({ files }) => files).join("|"));

export const listOtherPipelines = memoize((repo: Repository): Pipeline[] =>
  repo.files.all
    .filter((path) => ANY_PROVIDER.test(path))
    .flatMap((path) => {
      const provider = providers.find(({ files }) => new RegExp(files).test(path));
      if (!provider) return [];
      if (provider.jobPattern) {
        const text = repo.load("ci", path, (source) => blankComments(source.text)) ?? "";
        return { provider: provider.name, path, hasJob: new RegExp(provider.jobPattern).test(text), scripts: [] };
      }
      const data = repo.load("ci", path, parseYaml);
      const entries = data?.descendants().flatMap((node) => node.entries) ?? [];
      const hasJob = entries.some(
        ({ key, value }) =>
          provider.jobKeys?.includes(key) && (value.string || value.items.length + value.entries.length > 0),
      );
      const scripts = entries.filter(({ key }) => SCRIPT_KEY.test(key)).flatMap(({ value }) => [value, ...value.items]);
      return { provider: provider.name, path, hasJob, data, scripts };
    }),
);
