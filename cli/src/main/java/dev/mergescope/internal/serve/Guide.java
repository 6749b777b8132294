package dev.mergescope.internal.serve;

import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.Produces;

/** The page of queries that the Browser shows after a login. It holds nothing of the store, so it needs no password. */
@Path("/guide")
public final class Guide {
    static final String MOUNT = "/mergescope";
    static final String PATH = MOUNT + "/guide";

    @GET
    @Produces("text/html;charset=utf-8")
    public String page() {
        return BrowserSettings.resource("guide.html");
    }
}
