package dev.mergescope.internal.serve;

import java.util.concurrent.TimeUnit;
import javax.ws.rs.GET;
import javax.ws.rs.Path;
import javax.ws.rs.Produces;
import javax.ws.rs.QueryParam;

/** The page of queries that the Browser shows after a login. It holds nothing of the store, so it needs no password. */
@Path("/guide")
public final class Guide {
    static final String MOUNT = "/mergescope";
    static final String PATH = MOUNT + "/guide";

    @GET
    @Produces("text/html;charset=utf-8")
    public String page(@QueryParam("login") boolean login) throws InterruptedException {
        // The Browser fetches both at once and shows the later on top, which must not be the text of the style.
        if (login && TypeColours.SENT.tryAcquire(10, TimeUnit.SECONDS)) {
            Thread.sleep(300);
        }
        return BrowserSettings.resource("guide.html");
    }
}
