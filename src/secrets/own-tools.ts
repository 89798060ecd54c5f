import { asObject, asString } from "../core/json.ts";

/** The tools of `vibelock mcp` that are made to be shown secrets. They keep none, and return none. */
const TOOL = "vibelock_(?:check_text|explain|propose_lock_change)";

/** Each host joins the server's name and the tool's in its own way. Cursor leaves the server out. */
const OWN_TOOL = new RegExp(`^(?:MCP:|(?:mcp_+)?(?:plugin_vibelock_)?vibelock[_-]+)${TOOL}$`);

export function isOwnSecretTool(tool: string, input: unknown): boolean {
  // Cline's extension and Windsurf have one call for all servers, and name the tool in its input.
  if (!["use_mcp_tool", "mcp_tool_use"].includes(tool)) return OWN_TOOL.test(tool);
  const { server_name, tool_name, mcp_server_name, mcp_tool_name } = asObject(input);
  return OWN_TOOL.test(`${asString(server_name, mcp_server_name)}__${asString(tool_name, mcp_tool_name)}`);
}
