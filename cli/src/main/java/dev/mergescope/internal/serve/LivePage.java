package dev.mergescope.internal.serve;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.report.LiveReport;
import dev.mergescope.internal.report.PlainText;
import dev.mergescope.internal.report.UsesReport;
import dev.mergescope.internal.uses.Uses;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import javax.ws.rs.DefaultValue;
import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.Produces;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.Response;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.dbms.api.DatabaseManagementService;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** The live page of a watch. Neo4j asks for the password before it lets a request through. */
@Path("/watch")
public final class LivePage {
    static final String PATH = Guide.MOUNT + "/watch";

    private final WatchState state;

    public LivePage(@Context DatabaseManagementService service) {
        state = ((GraphDatabaseAPI) service.database(GraphDatabaseSettings.DEFAULT_DATABASE_NAME))
                .getDependencyResolver()
                .resolveDependency(WatchState.class);
    }

    @GET
    @Produces("text/html;charset=utf-8")
    public Response page() throws IOException {
        return answer(LiveReport.page());
    }

    @GET
    @Path("/news")
    @Produces("application/json;charset=utf-8")
    public Response news(@QueryParam("have") @DefaultValue("") String known) throws IOException {
        return answer(state.report().news(known, Instant.now()));
    }

    @GET
    @Path("/uses")
    @Produces("text/plain;charset=utf-8")
    public Response uses(@QueryParam("symbol") @DefaultValue("") String symbol) throws IOException {
        StringWriter text = new StringWriter();
        try {
            Uses uses = state.usesOf(symbol);
            uses.whyUnanswered().ifPresent(why -> text.write(PlainText.escape("No answer: " + why) + ".\n"));
            new UsesReport(uses, text).writeText();
        } catch (MergescopeException refused) {
            text.write(PlainText.escape("No answer: " + refused.getMessage()));
        }
        return answer(text.toString());
    }

    private Response answer(String body) {
        return (state.isWatching()
                        ? Response.ok(body)
                        : Response.status(Response.Status.NOT_FOUND)
                                .type("text/plain")
                                .entity("This is mergescope serve. The live page comes with mergescope watch."))
                .header("Cache-Control", "no-store")
                .header("X-Frame-Options", "DENY")
                .header("X-Content-Type-Options", "nosniff")
                .build();
    }
}
