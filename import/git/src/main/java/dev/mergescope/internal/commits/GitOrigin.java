package dev.mergescope.internal.commits;

import dev.mergescope.MergescopeException;
import dev.mergescope.Origin;
import dev.mergescope.internal.git.GitRepository;
import dev.mergescope.internal.kind.FileKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a store that was filled from git knows beyond its graph: the built-in rules, and the way back to the files. */
public record GitOrigin(Origin origin) {
    static final String SOURCE = "source";
    static final String GIT = "git";
    static final String REPOSITORY = "repository";
    static final String KINDS_FOUND = "models";
    static final String KINDS_READ = "modelsRead";

    static final String SETTING = "setting.";

    /** Release 0.1.0 had these, and left no note of them. */
    private static final String FIRST_KINDS = "java\nxmi";

    /** Nothing if the store was filled from another kind of source. */
    public static Optional<GitOrigin> of(Origin origin) {
        return GIT.equals(origin.options().get(SOURCE)) ? Optional.of(new GitOrigin(origin)) : Optional.empty();
    }

    public ReadOptions options() {
        return ReadOptions.from(origin.options());
    }

    /** Of the settings that name files, and so shape the model. */
    static Map<String, String> notesOn(Map<String, List<String>> settings) {
        Map<String, String> notes = new TreeMap<>();
        settings.getOrDefault("metamodel", List.of())
                .forEach(file -> notes.merge(
                        SETTING + "metamodel", Path.of(file).toAbsolutePath().toString(), (a, b) -> a + "\n" + b));
        return notes;
    }

    /** The values that the last import had for the option. */
    public List<String> setting(String name) {
        return origin.notes()
                .getOrDefault(name.equals("classpath") ? "java.classpath" : SETTING + name, "")
                .lines()
                .toList();
    }

    /** Where the repository was at the last import. */
    public String folder() {
        return origin.notes().getOrDefault(REPOSITORY, "");
    }

    /** Nothing if the repository is no longer there. */
    public Optional<GitRepository> reopen() {
        try {
            return folder().isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            GitRepository.open(Path.of(folder()), options().filter()));
        } catch (MergescopeException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public Map<String, String> notesOf(FileKind kind) {
        String prefix = kind.descriptor().name() + ".";
        Map<String, String> own = new TreeMap<>();
        origin.notes().forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                own.put(key.substring(prefix.length()), value);
            }
        });
        return own;
    }

    /** The names of the kinds of which the store holds elements. */
    public List<String> kindsFound() {
        return origin.notes().getOrDefault(KINDS_FOUND, "").lines().toList();
    }

    /** Whether the kind's files were looked for in the stored versions. If not, no later version may have them. */
    public boolean wasRead(FileKind kind) {
        return origin.notes()
                .getOrDefault(KINDS_READ, FIRST_KINDS)
                .lines()
                .anyMatch(kind.descriptor().name()::equals);
    }
}
