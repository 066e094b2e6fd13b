import vendors from "../../../standards/agents.json" with { type: "json" };

export type Agent = keyof typeof vendors.agents;

export const AGENTS = Object.keys(vendors.agents) as Agent[];

export function getAgentName(agent: Agent): string {
  return vendors.agents[agent].name;
}
