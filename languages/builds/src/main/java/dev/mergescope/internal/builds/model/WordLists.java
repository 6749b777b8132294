package dev.mergescope.internal.builds.model;

import static java.util.Objects.requireNonNull;

import dev.mergescope.internal.kind.RuleFiles;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;

/** Named lists of words, from a properties file beside a class. */
public final class WordLists {
    private final Properties lists = new Properties();

    public WordLists(Class<?> owner, String resource) {
        try {
            lists.load(new StringReader(RuleFiles.read(owner, resource)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In the order of the file. */
    public Set<String> get(String name) {
        return new LinkedHashSet<>(
                List.of(requireNonNull(lists.getProperty(name), name).split("\\s+")));
    }
}
