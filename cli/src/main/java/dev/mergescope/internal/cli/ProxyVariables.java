package dev.mergescope.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Java does not know the variables by which git and curl are told of a proxy. */
final class ProxyVariables {
    private ProxyVariables() {}

    static void install(Function<String, Optional<String>> variables) {
        Function<String, Optional<String>> either =
                name -> variables.apply(name).or(() -> variables.apply(name.toUpperCase(Locale.ROOT)));
        for (String scheme : List.of("http", "https")) {
            either.apply(scheme + "_proxy")
                    .flatMap(address -> Pattern.compile("^(?:\\w+://)?(?:.*@)?([^:/]+)(?::(\\d+))?")
                            .matcher(address)
                            .results()
                            .findFirst())
                    .ifPresent(proxy -> {
                        setDefault(scheme + ".proxyHost", proxy.group(1));
                        setDefault(scheme + ".proxyPort", Objects.requireNonNullElse(proxy.group(2), "80"));
                    });
        }
        either.apply("no_proxy")
                .ifPresent(hosts -> setDefault(
                        "http.nonProxyHosts",
                        hosts.replaceAll("\\s*[*.]*([^,\\s]+),?", "$1|*.$1|") + "localhost|127.*"));
    }

    private static void setDefault(String property, String value) {
        System.getProperties().putIfAbsent(property, value);
    }
}
