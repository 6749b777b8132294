package dev.mergescope.internal.serve;

import dev.mergescope.internal.report.LiveReport;

/** What a watch has to show at this moment. Without a watch, there is nothing. Thread-safe. */
public final class WatchState {
    private final boolean watching;
    private volatile LiveReport report = LiveReport.NONE;

    public WatchState(boolean watching) {
        this.watching = watching;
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
