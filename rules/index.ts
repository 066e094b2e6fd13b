import type { Rule } from "../src/engine/rule.js";
import { staleInstructions } from "./continuity/c1-stale-instructions.js";
import { handoff } from "./continuity/c2-handoff.js";
import { changelog } from "./continuity/c3-changelog.js";
import { plans } from "./continuity/c4-plans.js";
import { trackedPersonalFile } from "./continuity/c5-tracked-personal-file.js";
import { handoffVerification } from "./continuity/c6-handoff-verification.js";
import { contradiction } from "./deep/d1-contradiction.js";
import { deadWeight } from "./deep/d2-dead-weight.js";
import { vagueRule } from "./deep/d3-vague-rule.js";
import { entryFile } from "./findability/f1-entry-file.js";
import { projectDescription } from "./findability/f2-project-description.js";
import { onDemandDetail } from "./findability/f3-on-demand-detail.js";
import { documentIndex } from "./findability/f4-document-index.js";
import { deadReference } from "./findability/f5-dead-reference.js";
import { standardNames } from "./findability/f6-standard-names.js";
import { brokenImport } from "./findability/f7-broken-import.js";
import { ruleActivation } from "./findability/f8-rule-activation.js";
import { unfilledPlaceholder } from "./findability/f9-unfilled-placeholder.js";
import { emptyScope } from "./findability/f10-empty-scope.js";
import { hiddenInstructions } from "./findability/f11-hidden-instructions.js";
import { driftedCopy } from "./findability/f12-drifted-copy.js";
import { removedName } from "./findability/f13-removed-name.js";
import { hookEvent } from "./harness/h1-hook-event.js";
import { hookMatcher } from "./harness/h2-hook-matcher.js";
import { stopHookLoop } from "./harness/h3-stop-hook-loop.js";
import { blanketPermission } from "./harness/h4-blanket-permission.js";
import { envDeny } from "./harness/h5-env-deny.js";
import { hookNetwork } from "./harness/h6-hook-network.js";
import { toothlessGate } from "./harness/h7-toothless-gate.js";
import { silentBlock } from "./harness/h8-silent-block.js";
import { deadHook } from "./harness/h9-dead-hook.js";
import { ignoredSetting } from "./harness/h10-ignored-setting.js";
import { unloadableExtension } from "./harness/h11-unloadable-extension.js";
import { mcpServer } from "./harness/h12-mcp-server.js";
import { emphasisCount } from "./instructions/i1-emphasis-count.js";
import { emphasisDensity } from "./instructions/i2-emphasis-density.js";
import { bareProhibition } from "./instructions/i3-bare-prohibition.js";
import { personaSection } from "./instructions/i4-persona-section.js";
import { personaSentence } from "./instructions/i5-persona-sentence.js";
import { entryContent } from "./instructions/i6-entry-content.js";
import { cutOff } from "./instructions/i7-cut-off.js";
import { alwaysLoadedBudget } from "./instructions/i8-always-loaded-budget.js";
import { repeatedPassage } from "./instructions/i9-repeated-passage.js";
import { envFiles } from "./safety/s1-env-files.js";
import { unpinnedAction } from "./safety/s2-unpinned-action.js";
import { secretScanner } from "./safety/s3-secret-scanner.js";
import { securityPolicy } from "./safety/s4-security-policy.js";
import { workflowPermissions } from "./safety/s5-workflow-permissions.js";
import { secret } from "./safety/s6-secret.js";
import { homePath } from "./safety/s7-home-path.js";
import { pullRequestTarget } from "./safety/s8-pull-request-target.js";
import { personalMailbox } from "./safety/s9-personal-mailbox.js";
import { hiddenText } from "./safety/s10-hidden-text.js";
import { openAgentWorkflow } from "./safety/s11-open-agent-workflow.js";
import { repeatedInstruction } from "./session/ss1-repeated-instruction.js";
import { ignoredRule } from "./session/ss2-ignored-rule.js";
import { frictionHotspot } from "./session/ss3-friction-hotspot.js";
import { missingRule } from "./session/ss4-missing-rule.js";
import { planShape } from "./specs/p1-plan-shape.js";
import { planGraph } from "./specs/p2-plan-graph.js";
import { missingCriteria } from "./specs/p3-missing-criteria.js";
import { weakCriterion } from "./specs/p4-weak-criterion.js";
import { planGates } from "./specs/p5-plan-gates.js";
import { taskSize } from "./specs/p6-task-size.js";
import { implementationDetail } from "./specs/p7-implementation-detail.js";
import { planFence } from "./specs/p8-plan-fence.js";
import { planDrift } from "./specs/p9-plan-drift.js";
import { runnerTrap } from "./specs/p10-runner-trap.js";
import { hatPreset } from "./specs/p11-hat-preset.js";
import { checkFile } from "./specs/p12-check-file.js";
import { unreadableFile } from "./unscored/x1-unreadable-file.js";
import { unusedSuppression } from "./unscored/x2-unused-suppression.js";
import { buildAndTestCommands } from "./workability/w1-build-and-test-commands.js";
import { continuousIntegration } from "./workability/w2-ci.js";
import { tests } from "./workability/w3-tests.js";
import { linter } from "./workability/w4-linter.js";
import { largeSourceFile } from "./workability/w5-large-source-file.js";
import { slowPreCommit } from "./workability/w6-slow-pre-commit.js";
import { quickTestCommand } from "./workability/w7-quick-test-command.js";
import { testScript } from "./workability/w8-test-script.js";
import { releaseVersion } from "./workability/w9-release-version.js";
import { testTiers } from "./workability/w10-test-tiers.js";
import { testRequired } from "./workability/w11-test-required.js";
import { deadCommand } from "./workability/w12-dead-command.js";
import { toolchainMismatch } from "./workability/w13-toolchain-mismatch.js";

/** Every rule, in the order of the reports. */
export const RULES: readonly Rule[] = [
  entryFile,
  projectDescription,
  onDemandDetail,
  documentIndex,
  deadReference,
  standardNames,
  brokenImport,
  ruleActivation,
  unfilledPlaceholder,
  emptyScope,
  hiddenInstructions,
  driftedCopy,
  removedName,
  emphasisCount,
  emphasisDensity,
  bareProhibition,
  personaSection,
  personaSentence,
  entryContent,
  cutOff,
  alwaysLoadedBudget,
  repeatedPassage,
  buildAndTestCommands,
  continuousIntegration,
  tests,
  linter,
  largeSourceFile,
  slowPreCommit,
  quickTestCommand,
  testScript,
  releaseVersion,
  testTiers,
  testRequired,
  deadCommand,
  toolchainMismatch,
  staleInstructions,
  handoff,
  changelog,
  plans,
  trackedPersonalFile,
  handoffVerification,
  envFiles,
  unpinnedAction,
  secretScanner,
  securityPolicy,
  workflowPermissions,
  secret,
  homePath,
  pullRequestTarget,
  personalMailbox,
  hiddenText,
  openAgentWorkflow,
  hookEvent,
  hookMatcher,
  stopHookLoop,
  blanketPermission,
  envDeny,
  hookNetwork,
  toothlessGate,
  silentBlock,
  deadHook,
  ignoredSetting,
  unloadableExtension,
  mcpServer,
  planShape,
  planGraph,
  missingCriteria,
  weakCriterion,
  planGates,
  taskSize,
  implementationDetail,
  planFence,
  planDrift,
  runnerTrap,
  hatPreset,
  checkFile,
  contradiction,
  deadWeight,
  vagueRule,
  repeatedInstruction,
  ignoredRule,
  frictionHotspot,
  missingRule,
  unreadableFile,
  unusedSuppression,
];
