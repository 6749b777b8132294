package dev.mergescope.internal.ci;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A published OpenAPI description, in version 2 or 3. It tells where a call and its answer depart from it. */
record ApiDescription(JsonNode root) {
    static ApiDescription read(Path file) throws IOException {
        return new ApiDescription(new ObjectMapper().readTree(file.toFile()));
    }

    /** An answer may leave fields out, but each that it has must be described. */
    List<String> faultsIn(String method, String path, Map<String, String> query, JsonNode request, JsonNode answer) {
        JsonNode operation = root.path("paths").properties().stream()
                .filter(known -> path.matches("(/api/v4)?"
                        + known.getKey()
                                .replace("/api/v4", "")
                                .replaceAll("\\{\\w+}", "[^/]+")
                                .replaceAll("[()*]", "")))
                .map(known -> known.getValue().path(method.toLowerCase(Locale.ROOT)))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(null);
        String call = method + " " + path;
        if (operation == null) {
            return List.of(call + " is not described");
        }
        List<String> faults = new ArrayList<>();
        Map<String, JsonNode> parameters = new HashMap<>();
        JsonNode body = operation.at("/requestBody/content/application~1json/schema");
        for (JsonNode given : operation.path("parameters")) {
            JsonNode parameter = resolved(given);
            parameters.put(parameter.path("name").asText(), parameter);
            body = parameter.path("in").asText().equals("body") ? parameter.path("schema") : body;
        }
        query.forEach((name, value) -> {
            if (!parameters.containsKey(name) || !isListed(parameters.get(name), value)) {
                faults.add(call + " takes no " + name + "=" + value);
            }
        });
        if (!request.isEmpty()) {
            check(request, body, call + " request", true, faults);
        }
        JsonNode response =
                resolved(operation.at(operation.at("/responses/201").isObject() ? "/responses/201" : "/responses/200"));
        JsonNode schema =
                response.has("schema") ? response.path("schema") : response.at("/content/application~1json/schema");
        // GitLab describes some lists by their items.
        (answer.isArray() ? answer.valueStream() : Stream.of(answer))
                .filter(item -> !item.isEmpty())
                .forEach(item -> check(
                        item, schema.has("items") ? schema.path("items") : schema, call + " answer", false, faults));
        return faults;
    }

    private void check(JsonNode value, JsonNode given, String place, boolean isWhole, List<String> faults) {
        JsonNode schema = resolved(given);
        if (schema.isMissingNode() || (value.isTextual() && !isListed(schema, value.asText()))) {
            faults.add(place + " is not described as " + value);
        } else if (isWhole
                && value.isValueNode()
                && value.isTextual() != schema.path("type").asText().equals("string")) {
            faults.add(place + " has another type than " + value);
        } else {
            schema.path("required")
                    .valueStream()
                    .filter(name -> isWhole && !value.has(name.asText()))
                    .forEach(name -> faults.add(place + " lacks " + name));
            value.forEachEntry((name, field) ->
                    check(field, schema.path("properties").path(name), place + "." + name, isWhole, faults));
        }
    }

    private static boolean isListed(JsonNode schema, String value) {
        return !schema.has("enum")
                || schema.path("enum").valueStream().map(JsonNode::asText).anyMatch(value::equals);
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? resolved(root.at(node.path("$ref").asText().substring(1))) : node;
    }
}
