package dev.mergescope;

import dev.mergescope.testdata.TestDatabase;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.neo4j.driver.Driver;

/** The shared driver, as a process sees it that is killed between two transactions. */
final class StoppingDriver {
    private StoppingDriver() {}

    private static final class Stopped extends Error {
        private static final long serialVersionUID = 1;
    }

    /** Whether the work wanted more sessions than it is given. */
    static boolean stops(int sessions, Consumer<Driver> work) {
        AtomicInteger left = new AtomicInteger(sessions);
        try {
            work.accept((Driver) Proxy.newProxyInstance(
                    Driver.class.getClassLoader(), new Class<?>[] {Driver.class}, (proxy, method, arguments) -> {
                        if (left.getAndDecrement() <= 0) {
                            throw new Stopped();
                        }
                        return method.invoke(TestDatabase.driver(), arguments);
                    }));
            return false;
        } catch (Stopped stopped) {
            return true;
        }
    }
}
