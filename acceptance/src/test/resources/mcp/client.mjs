// Starts mergescope mcp with the official client. Each line of input is a call, and each line of output its result.
import { createInterface } from "node:readline";
import { createRequire } from "node:module";

const load = createRequire(`${process.env.MCP_CLIENT}/`);
const { Client } = load("@modelcontextprotocol/client");
const { StdioClientTransport } = load("@modelcontextprotocol/client/stdio");

const client = new Client({ name: "test", version: "1" });
// It is told of each line that is not of the protocol.
client.onerror = (failure) => {
  console.error(failure);
  process.exit(1);
};
await client.connect(new StdioClientTransport({ command: "mergescope", args: ["mcp"], env: process.env }));
console.log(JSON.stringify(await client.listTools()));
for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await client.callTool(JSON.parse(line), { timeout: 200_000 })));
}
await client.close();
