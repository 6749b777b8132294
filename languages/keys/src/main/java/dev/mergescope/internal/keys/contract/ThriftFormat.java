package dev.mergescope.internal.keys.contract;

import dev.mergescope.internal.keys.model.FileNames;
import dev.mergescope.internal.keys.model.FileNames.Name;
import dev.mergescope.internal.keys.model.FileNames.Role;
import dev.mergescope.internal.keys.model.NameFormat;
import dev.mergescope.internal.keys.tree.FileParser;
import dev.mergescope.internal.keys.tree.FilePaths;
import dev.mergescope.internal.keys.tree.FileTree;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Thrift: declarations and their members, and what they name in their own file or in one that it includes. */
public final class ThriftFormat implements NameFormat {
    private static final FileParser<FileNames> READER = (path, text) -> Optional.of(new ThriftReader(text).read());

    @Override
    public String label() {
        return "thrift";
    }

    @Override
    public Optional<FileParser<FileNames>> readerOf(String path) {
        return Optional.of(READER).filter(any -> FilePaths.extension(path).equals("thrift"));
    }

    /** Each key starts with the path of the file that has to declare the name. An included file may be a library's. */
    @Override
    public FileNames namesIn(FileTree tree, String path) {
        FileNames file = new FileNames();
        Map<String, String> included = new HashMap<>();
        Set<String> used = new HashSet<>();
        for (Name name : NameFormat.super.namesIn(tree, path).names()) {
            String key = name.key();
            if (name.role() == Role.NEEDED_FILE) {
                included.put(FilePaths.name(key).replaceFirst("\\.\\w+$", "."), find(tree, path, key));
            } else if (name.isUnique()) {
                file.add(name.role(), path + " " + key, name.phrase(), name.line());
            } else if (used.add(key)) {
                String prefix = key.substring(0, key.indexOf('.') + 1);
                if (included.containsKey(prefix)) {
                    String target = included.get(prefix) + " " + key.substring(prefix.length());
                    file.add(Role.NEEDED, target, name.phrase(), name.line());
                } else {
                    file.add(name.role(), path + " " + key, name.phrase(), name.line());
                }
            }
        }
        return file;
    }

    /** Beside the file, or else in the nearest folder that the compiler could be told to search. */
    private static String find(FileTree tree, String from, String included) {
        String beside = FilePaths.resolve(FilePaths.folder(from), included);
        return tree.blob(beside).isPresent()
                ? beside
                : tree.pathsEndingWith(included).min(FilePaths.nearestTo(from)).orElse(beside);
    }
}
