package dev.mergescope.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds a copy of the sources with {@code ci/install}, and runs what it installed. */
@Tag("tools")
class InstallTest {
    @TempDir
    Path folder;

    @Test
    void theInstalledHomeFindsABreakAfterItIsMovedAndItsSourcesAreGone() throws Exception {
        TestRepository shop = TestRepository.bare(folder.resolve("shop.git"));
        shop.commit("main").write("Cart.java", "class Cart { void clear() {} }").create();
        shop.branch("tidy", "main")
                .commit("tidy")
                .write("Cart.java", "class Cart {}")
                .create();
        shop.branch("pay", "main")
                .commit("pay")
                .write("Till.java", "class Till { void pay(Cart cart) { cart.clear(); } }")
                .create();
        // Maven needs the user's settings.
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.put("ROOT", Path.of("..").toAbsolutePath().toString());

        Shell install = Shell.run(folder, environment, """
                mkdir source && tar -C "$ROOT" --exclude=target --exclude=./.git -cf - . | tar -C source -xf -
                source/ci/install home
                mv home 'cached home' && rm -r source
                """);
        Shell forecast = Shell.run(folder, environment, "'cached home/bin/mergescope' forecast shop.git");

        assertThat(install.status()).as(install.output()).isZero();
        assertThat(forecast.output()).contains("clear()", "waits");
        assertThat(forecast.status()).isOne();
    }
}
