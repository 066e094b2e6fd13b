// What keeps a hat preset or a Raffaello workflow from running to its end.
import type { DataEntry, DataNode } from "../../data/data-node.js";
import { createGlobMatcher } from "../../system/globs.js";
import type { Fault } from "../../text/fault.js";

const SPECIAL_EVENTS = /^(build\.done|review\.done|verify\.passed)$/;
const HAT_KEYS =
  /^(name|description|triggers|publishes|extra_instructions|disallowed_tools|backend_args|instructions|default_publishes|max_activations|timeout|concurrency|backend|scratchpad|aggregate)$/;

function findHatFaults({ key: id, keyPlace, value: hat }: DataEntry, owners: Map<string, string>): Fault[] {
  const faults = ["name", "description"]
    .filter((key) => !hat.get(key)?.string?.trim())
    .map(
      (key): Fault => ({
        at: keyPlace,
        subject: `${id}.${key}`,
        message: `The hat "${id}" has no \`${key}\`.`,
        help: `Add \`${key}\`.`,
      }),
    );
  for (const { string: subject = "", place: at } of hat.get("triggers")?.items ?? []) {
    if (/^task\.(start|resume)$/.test(subject))
      faults.push({
        at,
        subject,
        message: `\`${subject}\` is reserved for Ralph itself.`,
        help: "Name an event of your own, and set `event_loop.starting_event` to it.",
      });
    else if (owners.has(subject))
      faults.push({
        at,
        subject,
        message: `\`${subject}\` already triggers "${owners.get(subject)}", and an event can go to one hat only.`,
        help: "Give this hat an event of its own.",
      });
    owners.set(subject, owners.get(subject) ?? id);
  }
  const concurrency = hat.get("concurrency");
  if (concurrency && (concurrency.scalar === 0 || (Number(concurrency.scalar) > 1 && hat.get("aggregate"))))
    faults.push({
      at: concurrency.place,
      subject: "concurrency",
      message: "`concurrency` must be at least 1, and exactly 1 with `aggregate`.",
    });
  for (const { key, keyPlace: at } of hat.entries.filter((entry) => !HAT_KEYS.test(entry.key)))
    faults.push({
      at,
      subject: key,
      message: `A hat has no \`${key}\`, so it is ignored.`,
      help: "Put what the agent should know in `instructions`.",
      severity: "warning",
    });
  for (const { string: subject = "", place: at } of (hat.get("publishes")?.items ?? []).filter(({ string }) =>
    SPECIAL_EVENTS.test(string ?? ""),
  ))
    faults.push({
      at,
      subject,
      message: `Ralph turns \`${subject}\` into a failure unless its payload has test evidence.`,
      help: "Use another name, unless that is what you want.",
      severity: "warning",
    });
  return faults;
}

function findCompletionFaults(root: DataNode, hats: DataEntry[]): Fault[] {
  const [start, promise] = ["starting_event", "completion_promise"].map((key) => root.get("event_loop", key));
  const completion = promise ? (promise.string?.trim() ?? "") : "LOOP_COMPLETE";
  const at = promise?.place ?? root.entry("hats")?.keyPlace ?? root.place;
  if (completion === "") return [{ at, subject: "completion_promise", message: "The completion promise is blank." }];
  const listTriggered = (event: string): DataEntry[] =>
    hats.filter(({ value }) => value.get("triggers")?.strings.some((trigger) => createGlobMatcher(trigger)(event)));
  if (start?.string && listTriggered(start.string).length === 0)
    return [
      {
        at: start.place,
        subject: start.string,
        message: `No hat is triggered by the starting event \`${start.string}\`.`,
      },
    ];

  const reached = new Set(start?.string ? listTriggered(start.string) : hats);
  const listEvents = ({ value }: DataEntry): string[] => [
    ...(value.get("publishes")?.strings ?? []),
    ...(value.get("default_publishes")?.strings ?? []),
  ];
  for (const hat of reached) for (const next of listEvents(hat).flatMap(listTriggered)) reached.add(next);
  const faults = hats
    .filter((hat) => !reached.has(hat))
    .map(
      ({ key, keyPlace }): Fault => ({
        at: keyPlace,
        subject: key,
        message: `No event leads to the hat "${key}".`,
        help: "Publish one of its triggers, or remove it.",
        severity: "warning",
      }),
    );
  const completes = ({ value }: DataEntry): boolean =>
    !!value.get("publishes")?.strings.includes(completion) || !!value.get("instructions")?.string?.includes(completion);
  // An event that no hat takes goes back to Ralph, who may end the loop.
  const endsAtRalph = (hat: DataEntry): boolean =>
    (hat.value.get("publishes")?.strings ?? []).some((event) => listTriggered(event).length === 0);
  for (const hat of reached) {
    const fallback = hat.value.get("default_publishes");
    const isApproval =
      fallback?.string &&
      (fallback.string === completion ||
        (/approved|passed|accepted/.test(fallback.string) && listTriggered(fallback.string).some(completes)));
    if (fallback?.string && isApproval)
      faults.push({
        at: fallback.place,
        subject: fallback.string,
        message: `\`default_publishes\` fires when the agent says nothing, so ${fallback.string === completion ? "it does not count as completion" : "silence leads to completion"}.`,
        help: "Have the hat publish that event itself, and make the default a retry.",
        severity: "warning",
      });
  }
  const hasWayOut = [...reached].some(
    (hat) => completes(hat) || endsAtRalph(hat) || listEvents(hat).length === 0 || listEvents(hat).includes(completion),
  );
  return hasWayOut
    ? faults
    : [
        ...faults,
        {
          at,
          subject: completion,
          message: `No hat that can be reached ends the loop with \`${completion}\`.`,
          help: "Let the last hat publish it.",
        },
      ];
}

export function findPresetFaults(root: DataNode): Fault[] {
  const hats = root.get("hats")?.entries ?? [];
  const owners = new Map<string, string>();
  const project = root.entry("project");
  return [
    ...(project
      ? [{ at: project.keyPlace, subject: "project", message: "Ralph rejects the key `project`.", help: "Remove it." }]
      : []),
    ...hats.flatMap((hat) => findHatFaults(hat, owners)),
    ...(hats.length > 0 ? findCompletionFaults(root, hats) : []),
  ];
}

export function findWorkflowFaults(root: DataNode): Fault[] {
  const phases = root.get("phases");
  const attempts = (root.get("retry_policy")?.entries ?? []).flatMap(({ value }) => value.get("max_attempts") ?? []);
  const at = root.place.source.line(1);
  return [
    ...(root.get("name")?.string ? [] : [{ at, subject: "name", message: "This workflow has no `name`." }]),
    ...(phases?.items.length && phases.items.every(({ string }) => string)
      ? []
      : [{ at: phases?.place ?? at, subject: "phases", message: "`phases` must be a list of at least one name." }]),
    ...attempts
      .filter(({ scalar }) => !Number.isInteger(scalar) || Number(scalar) < 1)
      .map(({ place }) => ({
        at: place,
        subject: "max_attempts",
        message: "`max_attempts` must be a whole number above 0.",
      })),
  ];
}
