package dev.mergescope.internal.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;

/**
 * The state of a watch, as its page shows it. Immutable.
 *
 * @param problem why it has failed, as a sentence; else empty
 * @param stamp tells this report from any other one, also of another process; empty before the first
 * @param madeAt when the report was made
 * @param checkedAt when it was last found to be current
 * @param data the report for the page's script, as JSON
 */
public record LiveReport(State state, String problem, String stamp, Instant madeAt, Instant checkedAt, String data) {
    public static final LiveReport NONE = new LiveReport(State.UPDATING, "", "", Instant.EPOCH, Instant.EPOCH, "");

    /** Whether the report can be relied on. */
    public enum State {
        CURRENT,
        UPDATING,
        FAILED
    }

    public static LiveReport of(Report report, Instant now) throws IOException {
        String data = Json.FOR_PAGE.writeValueAsString(new HtmlData(report).data());
        return new LiveReport(State.CURRENT, "", UUID.randomUUID().toString(), now, now, data);
    }

    /** It holds nothing of the repository. */
    public static String page() throws IOException {
        return HtmlReport.live();
    }

    public LiveReport checked(Instant now) {
        return new LiveReport(State.CURRENT, "", stamp, madeAt, now, data);
    }

    public LiveReport updating() {
        return new LiveReport(State.UPDATING, "", stamp, madeAt, checkedAt, data);
    }

    public LiveReport failed(String why) {
        return new LiveReport(State.FAILED, why, stamp, madeAt, checkedAt, data);
    }

    /** JSON for a page that shows the report with the stamp {@code known}. */
    public String news(String known, Instant now) throws IOException {
        ObjectNode news = Json.object()
                .put("state", state.name().toLowerCase(Locale.ROOT))
                .put("problem", PlainText.escape(problem))
                .put("stamp", stamp)
                .put("madeAt", madeAt.toEpochMilli())
                .put(
                        "checkedMillisAgo",
                        Math.max(0, Duration.between(checkedAt, now).toMillis()));
        if (!stamp.isEmpty() && !stamp.equals(known)) {
            news.putRawValue("report", new RawValue(data));
        }
        return Json.FOR_PAGE.writeValueAsString(news);
    }
}
