package dev.mergescope.internal.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.mergescope.internal.schema.Schema;
import dev.mergescope.internal.store.Catalog;
import dev.mergescope.internal.store.Encoding;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.Produces;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.Response;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.graphdb.GraphDatabaseService;

/**
 * The Browser's style, with a colour for each type of the model. The Browser fetches it without a password, so its address
 * has a secret that only a login reveals.
 */
@Path("/style/{secret}.json")
public final class TypeColours {
    static final String FOLDER = Guide.MOUNT + "/style/";
    private static final String SECRET = UUID.randomUUID().toString();

    /** The Browser takes only a text with a dot for an address, and {@code localhost} has none. */
    static final String PATH = FOLDER + SECRET + ".json";

    /** It has a permit for each style that was sent. */
    static final Semaphore SENT = new Semaphore(0);

    /** They are given out in this order, so that the types of Java differ even if the store has none yet. */
    private static final List<String> FIRST_TYPES =
            List.of("Type", "Method", "Field", "Constructor", "Package", "File", "Import");

    private static final List<String> COLOURS = List.of(
            "#2F55D4", "#1D8A5B", "#8A4FCF", "#0E8A9E", "#B8432F", "#8A6D1B", "#C23F8B", "#556B8D", "#5F8A1D",
            "#7A4B3A");

    private final GraphDatabaseService database;

    public TypeColours(@Context DatabaseManagementService service) {
        database = service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME);
    }

    @GET
    @Produces("application/json;charset=utf-8")
    public Response style(@PathParam("secret") String secret) throws IOException {
        if (!MessageDigest.isEqual(secret.getBytes(UTF_8), SECRET.getBytes(UTF_8))) {
            return Response.status(Response.Status.NOT_FOUND).build();
        }
        Catalog catalog = database.executeTransactionally(
                "MATCH (s:MvStore) WHERE s.catalog IS NOT NULL RETURN s.catalog AS catalog",
                Map.of(),
                rows -> rows.hasNext()
                        ? Encoding.catalog((byte[]) requireNonNull(rows.next().get("catalog")))
                        : Catalog.EMPTY);
        // Of a node's labels, the last in the style decides, so supertypes come first.
        List<String> types = Stream.concat(
                        FIRST_TYPES.stream(),
                        catalog.usage().nodeTypes().stream().sorted())
                .distinct()
                .toList();
        ObjectNode style = (ObjectNode) new ObjectMapper().readTree(BrowserSettings.resource("style.json"));
        types.stream()
                .flatMap(type -> catalog.types().withSupertypes(type).stream())
                .distinct()
                .sorted(Comparator.comparingInt(
                        type -> catalog.types().withSupertypes(type).size()))
                .forEach(type -> Stream.of(Schema.typeLabel(type), type)
                        .filter(label -> label.matches("(?!Mv)\\w+"))
                        .forEach(label -> {
                            String colour = COLOURS.get(Math.floorMod(types.indexOf(type), COLOURS.size()));
                            style.putObject("node." + label)
                                    .put("color", colour)
                                    .put("border-color", colour)
                                    .put("text-color-internal", "#FFFFFF")
                                    .put("diameter", "80px")
                                    .put("caption", "{name}");
                        }));
        SENT.release();
        return Response.ok(style.toString()).header("Cache-Control", "no-store").build();
    }
}
