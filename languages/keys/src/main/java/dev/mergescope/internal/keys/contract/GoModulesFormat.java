package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Each module that a {@code go.mod} requires needs a checksum in the {@code go.sum} beside it. */
public final class GoModulesFormat implements NameFormat {
    private static final Pattern REQUIRED = Pattern.compile("\\s*(?:require\\s+)?([\\w.~/-]+\\s+v\\S+)\\s*(?://.*)?");
    private static final Pattern CHECKSUM = Pattern.compile("(\\S+ v\\S+)/go\\.mod h1:.*");
    private static final FileParser<FileNames> READER = GoModulesFormat::parse;

    @Override
    public String label() {
        return "go";
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.of(READER).filter(any -> ("/" + path).endsWith("/go.mod") || ("/" + path).endsWith("/go.sum"));
    }

    private static Optional<FileNames> parse(String path, String text) {
        boolean isSum = path.endsWith(".sum");
        FileNames file = new FileNames();
        List<String> lines = text.lines().toList();
        String block = "";
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            block = line.matches("[a-z]+\\s*\\(.*|(?:require|exclude|replace|retract)\\s.*") ? line : block;
            Matcher module = (isSum ? CHECKSUM : REQUIRED).matcher(line);
            if (module.matches() && (isSum || block.startsWith("require"))) {
                String name = module.group(1).replaceFirst("\\s+", " ");
                file.add(
                        isSum ? Role.PROVIDED : Role.NEEDED,
                        FilePaths.folder(path) + " " + name,
                        "the checksum of " + name,
                        index + 1);
            }
        }
        return Optional.of(file);
    }
}
