package dev.mergescope.internal.serve;

import dev.mergescope.MergescopeException;
import dev.mergescope.internal.report.LiveReport;
import dev.mergescope.internal.uses.Uses;
import java.util.function.Function;

/** What a watch has to show at this moment. Without a watch, there is nothing. Thread-safe. */
public final class WatchState {
    private final boolean watching;
    private volatile LiveReport report = LiveReport.NONE;
    private volatile Function<String, Uses> uses = symbol -> {
        throw new MergescopeException("no watch is ready to answer; try again in a moment");
    };

    public WatchState(boolean watching) {
        this.watching = watching;
    }

    public void answerUses(Function<String, Uses> search) {
        uses = search;
    }

    Uses usesOf(String symbol) {
        return uses.apply(symbol);
    }

    boolean isWatching() {
        return watching;
    }

    public LiveReport report() {
        return report;
    }

    public void show(LiveReport next) {
        report = next;
    }

    /** Whether the forecast with this stamp is that of the repository as it is. */
    boolean isCurrent(Object stamp) {
        LiveReport now = report;
        return now.state() == LiveReport.State.CURRENT && now.stamp().equals(stamp);
    }
}
