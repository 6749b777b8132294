package dev.mergescope.internal.keys.config;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.syntax.UnreadableText;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FileTree;
import dev.mergescope.internal.keys.tree.TeamKey;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A team's own keys, such as error codes, found line by line. */
public record TeamKeyFormat(TeamKey key) implements NameFormat, FileParser<FileNames> {
    @Override
    public String label() {
        return key.name();
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return key.paths().accepts(path) || mayUse(path) ? Optional.of(this) : Optional.empty();
    }

    private boolean mayUse(String path) {
        return key.usedIn().filter(paths -> paths.accepts(path)).isPresent();
    }

    @Override
    public boolean standsForChecker(String path) {
        return false;
    }

    @Override
    public String unitOf(FileTree tree, String path) {
        return key.paths().accepts(path) ? key.name() : path;
    }

    @Override
    public Optional<FileNames> parse(String path, String text) {
        FileNames file = new FileNames();
        if (key.paths().accepts(path)) {
            add(key.defines(), Role.UNIQUE, text, file);
        }
        if (mayUse(path)) {
            add(key.uses(), Role.REQUIRED, text, file);
        }
        return Optional.of(file);
    }

    private void add(Pattern pattern, Role role, String text, FileNames file) {
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            try {
                for (Matcher found = pattern.matcher(line); found.find(); ) {
                    if (found.group(1) != null) {
                        file.add(role, found.group(1), "the " + key.name() + " " + found.group(1), number);
                    }
                }
            } catch (StackOverflowError e) {
                throw UnreadableText.refused("has a line that is too long for the pattern of the key " + key.name());
            }
        }
    }
}
