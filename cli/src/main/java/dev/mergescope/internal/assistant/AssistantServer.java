package dev.mergescope.internal.assistant;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.modelcontextprotocol.json.jackson2.JacksonMcpJsonMapper;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.McpServerFeatures.SyncToolSpecification;
import io.modelcontextprotocol.server.McpSyncServer;
import io.modelcontextprotocol.server.transport.StdioServerTransportProvider;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.ServerCapabilities;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import io.modelcontextprotocol.spec.McpSchema.ToolAnnotations;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** Offers three tools, and answers one call at a time. */
public record AssistantServer(Answers answers, Function<Throwable, String> wording, String release) {
    public static final int MOST_ITEMS = 50;

    /** What the commands of the same names write as {@code jsonl}. */
    public record Answer(String lines, List<String> warnings) {}

    /** Where the answers come from. */
    public interface Answers {
        Answer forecast(Optional<String> branch);

        Answer uses(String symbol);

        Answer query(String cypher, Optional<String> version) throws IOException;
    }

    private interface Call {
        ObjectNode with(Function<String, Optional<String>> arguments) throws IOException;
    }

    /** Returns when the input ends. */
    public void serve(InputStream in, OutputStream out) throws InterruptedException {
        JacksonMcpJsonMapper json = new JacksonMcpJsonMapper(new ObjectMapper());
        MessageInput messages = new MessageInput(in, out, json);
        McpSyncServer server = McpServer.sync(new StdioServerTransportProvider(json, messages, messages.answers()))
                .serverInfo("mergescope", release)
                .instructions(
                        "mergescope sees all open branches and work trees of this repository. Call uses before you"
                                + " rename, remove or change a declaration, and forecast after an edit. "
                                + BoundedAnswers.NOTICE)
                .jsonMapper(json)
                .immediateExecution(true)
                .capabilities(ServerCapabilities.builder().tools(false).build())
                .tools(tools())
                .build();
        try {
            messages.awaitEnd();
        } finally {
            server.close();
        }
    }

    private List<SyncToolSpecification> tools() {
        return List.of(
                tool(
                        "forecast",
                        "Tells which open branches would break the trunk, alone or together, with uncommitted work included."
                                + " A branch is sound only if it is ready and has nothing unchecked.",
                        Map.of("branch", "Only what involves this branch. HEAD is that of this work tree."),
                        List.of(),
                        given -> BoundedAnswers.ofForecast(answers.forecast(given.apply("branch")))),
                tool(
                        "uses",
                        "Tells which open branches and work trees add, edit or drop a use of a type, member, key or model"
                                + " element, or change or remove it, and where the trunk uses it.",
                        Map.of("symbol", "As in Cart.total, shop.Cart#total() or Cart.java:10."),
                        List.of("symbol"),
                        given -> BoundedAnswers.ofUses(
                                answers.uses(given.apply("symbol").orElseThrow()))),
                tool(
                        "query",
                        "Answers read-only Cypher on the graph of one version. Java has the labels Package, File, Type, Method,"
                                + " Constructor and Field, with name, package and owner, and the relationships declares, extends,"
                                + " implements, overrides, calls, reads, writes, uses, annotatedWith and dependsOn.",
                        Map.of(
                                "cypher",
                                "A query that ends in RETURN.",
                                "version",
                                "A branch, tag or commit. The default is the trunk."),
                        List.of("cypher"),
                        given -> BoundedAnswers.ofRows(
                                answers.query(given.apply("cypher").orElseThrow(), given.apply("version")))));
    }

    private SyncToolSpecification tool(
            String name, String description, Map<String, String> parameters, List<String> required, Call call) {
        Map<String, Object> properties = new TreeMap<>();
        parameters.forEach(
                (parameter, meaning) -> properties.put(parameter, Map.of("type", "string", "description", meaning)));
        Tool tool = Tool.builder(
                        name,
                        Map.of(
                                "type",
                                "object",
                                "properties",
                                properties,
                                "required",
                                required,
                                "additionalProperties",
                                false))
                .description(description)
                .annotations(ToolAnnotations.builder()
                        .readOnlyHint(true)
                        .openWorldHint(false)
                        .build())
                .build();
        return new SyncToolSpecification(tool, (exchange, request) -> {
            Map<String, Object> given = Objects.requireNonNullElse(request.arguments(), Map.of());
            try {
                ObjectNode answer = call.with(key -> Optional.ofNullable((String) given.get(key))
                        .filter(text -> required.contains(key) || !text.isBlank()));
                return CallToolResult.builder()
                        .addTextContent(answer.toString())
                        .structuredContent(answer)
                        .isError(false)
                        .build();
            } catch (IOException | RuntimeException | StackOverflowError failure) {
                return CallToolResult.builder()
                        .addTextContent(
                                BoundedAnswers.ofFailure(wording.apply(failure)).toString())
                        .isError(true)
                        .build();
            }
        });
    }
}
