package dev.mergescope.internal.ci;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.mergescope.internal.ci.MockForge.Answer;
import dev.mergescope.internal.ci.MockForge.Call;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQL;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.MockedWiringFactory;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/** Runs queries on GitHub's published GraphQL schema, and holds REST calls to its OpenAPI description. Both lie in API_DESCRIPTIONS. */
record MockGitHub(MockForge forge) {
    private static GraphQLSchema schema;
    private static ApiDescription description;

    private static synchronized void readDescriptions() throws IOException {
        if (schema == null) {
            Path folder =
                    Path.of(requireNonNull(System.getenv("API_DESCRIPTIONS"), "Set API_DESCRIPTIONS as .ci/run does"));
            description = ApiDescription.read(folder.resolve("api.github.com.json"));
            // The library refuses a field that is deprecated in a type but not in its interface.
            String text = Files.readString(folder.resolve("schema.graphql"))
                    .replaceAll("@deprecated\\(\\s*reason: \".*\"\\s*\\)", "");
            RuntimeWiring wiring = RuntimeWiring.newRuntimeWiring()
                    .wiringFactory(new MockedWiringFactory() {
                        @Override
                        public boolean providesDataFetcher(graphql.schema.idl.FieldWiringEnvironment field) {
                            return false;
                        }

                        @Override
                        public graphql.schema.GraphQLScalarType getScalar(
                                graphql.schema.idl.ScalarWiringEnvironment scalar) {
                            return graphql.Scalars.GraphQLString.transform(type ->
                                    type.name(scalar.getScalarTypeDefinition().getName()));
                        }

                        @Override
                        public graphql.schema.TypeResolver getTypeResolver(
                                graphql.schema.idl.InterfaceWiringEnvironment type) {
                            return value -> value.getSchema().getObjectType("User");
                        }

                        @Override
                        public graphql.schema.DataFetcher<?> getDefaultDataFetcher(
                                graphql.schema.idl.FieldWiringEnvironment any) {
                            return MockGitHub::fieldOf;
                        }
                    })
                    .build();
            schema = new SchemaGenerator().makeExecutableSchema(new SchemaParser().parse(text), wiring);
        }
    }

    /** A list stands for a connection, and is paged. */
    private static Object fieldOf(DataFetchingEnvironment field) {
        Object value =
                field.<Map<String, Object>>getSource().get(field.getField().getName());
        if (value instanceof IntFunction<?> byNumber) {
            return byNumber.apply(field.getArgument("number"));
        }
        if (!(value instanceof List<?> all) || field.getField().getName().equals("nodes")) {
            return value;
        }
        int size = field.getArgumentOrDefault("first", field.getArgument("last"));
        assertThat(size).isBetween(1, 100);
        int start = Integer.parseInt(Objects.requireNonNullElse(field.getArgument("after"), "0"));
        int end = Math.min(all.size(), start + size);
        return Map.of(
                "nodes", all.subList(start, end),
                "pageInfo", Map.of("hasNextPage", end < all.size(), "endCursor", String.valueOf(end)));
    }

    Answer answer(Call call) throws IOException {
        readDescriptions();
        if (call.path().equals("/api/graphql")) {
            return Answer.of(query(call.body()));
        }
        JsonNode body = call.body();
        forge.faults.addAll(description.faultsIn(
                call.method(), call.path().replace("/api/v3", ""), call.query(), body, MockForge.JSON.nullNode()));
        switch (call.route().replace("/api/v3/repos/team/shop", "")) {
            case "POST /statuses/SHA" -> {
                assertThat(body.get("description").asText()).matches("[\\x00-\\uFFFF]{1,140}");
                forge.statuses.add(new MockForge.Status(
                        call.last("\\w{40}"),
                        body.get("context").asText(),
                        body.get("state").asText(),
                        body.get("description").asText()));
            }
            case "POST /issues/N/comments" ->
                forge.addComment(
                        Integer.parseInt(call.last("\\d+")),
                        true,
                        body.get("body").asText());
            case "PATCH /issues/comments/N", "DELETE /issues/comments/N" -> forge.changeComment(call);
            default -> forge.faults.add("unknown: " + call.route());
        }
        return Answer.of(Map.of());
    }

    private Map<String, Object> query(JsonNode body) {
        IntFunction<Object> byNumber = number -> fieldsOf(forge.pulls.get(number));
        Map<String, Object> repository = Map.of(
                "pullRequests",
                forge.pulls.values().stream().map(this::fieldsOf).toList(),
                "pullRequest",
                byNumber);
        Map<String, Object> variables = new HashMap<>();
        body.get("variables").forEachEntry((name, value) -> variables.put(name, value.asText()));
        ExecutionResult result = GraphQL.newGraphQL(schema)
                .build()
                .execute(ExecutionInput.newExecutionInput(body.get("query").asText())
                        .variables(variables)
                        .root(Map.of("repository", repository)));
        result.getErrors().forEach(error -> forge.faults.add(error.getMessage()));
        return result.toSpecification();
    }

    private Map<String, Object> fieldsOf(MockForge.Pull pull) {
        String head = forge.head(pull.number());
        Map<String, Object> commit = new HashMap<>(Map.of("oid", head));
        forge.latest(head)
                .ifPresent(status -> commit.put(
                        "status",
                        Map.of(
                                "context",
                                Map.of(
                                        "state",
                                        status.state().toUpperCase(Locale.ROOT),
                                        "description",
                                        status.description()))));
        return Map.of(
                "number", pull.number(),
                "title", "Title " + pull.number(),
                "isDraft", pull.draft(),
                "isCrossRepository", pull.fork(),
                "headRefName", pull.source(),
                "headRefOid", head,
                "baseRefName", pull.target(),
                "author", Map.of("login", "author" + pull.number()),
                "commits", List.of(Map.of("commit", commit)),
                "comments",
                        forge.commentsOn(pull.number()).stream()
                                .map(comment -> Map.of(
                                        "fullDatabaseId", String.valueOf(comment.id()),
                                        "viewerDidAuthor", comment.own(),
                                        "body", comment.body()))
                                .toList());
    }
}
