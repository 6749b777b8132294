package dev.mergescope.internal.git.merge;

import dev.mergescope.internal.git.merge.FastImport.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small random history with two tips. Names and lines come from short lists, so that the sides often meet. */
final class RandomMerge {
    /** Every commit has these, and the work tree too, since that is where git looks. */
    static final Map<String, String> ATTRIBUTES = Map.of(
            ".gitattributes",
                    "[attr]log merge=union\n*.md log\n*.bin binary\n/b/**/q -merge\n\"a/\\170\" merge=binary\n",
            "keep/.gitattributes", "*.md !merge\n*.bin merge\n");

    private static final List<String> FOLDERS =
            List.of("", "a/", "a/", "a/s/", "a/s/t/", "a/u/", "b/", "b/s/", "c/", "d/e/", "keep/");
    private static final List<String> NAMES =
            List.of("x", "y", "z", "p", "q", "r", "s", "a.txt", "s.txt", "n.md", "m.bin", "\u00e9");
    private static final List<String> COMMON_LINES =
            List.of("", "", "}", "}", "    }", "    return;", "    @Test", "/**");

    private final Random random;
    private final FastImport history;
    private final String lineEnd;

    /** Out of ten lines, how many are common ones. */
    private final int repetition;

    RandomMerge(long seed, FastImport history) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.history = history;
        lineEnd = random.nextInt(10) == 0 ? "\r\n" : "\n";
        repetition = random.nextInt(10);
    }

    /** Edits, additions, copies, renames, folder moves and changes of mode. A third of the histories criss-cross. */
    void addTrees(String name) {
        SortedMap<String, File> base = new TreeMap<>();
        for (int files = 2 + random.nextInt(10); files > 0; files--) {
            put(base, newPath(), base.isEmpty() || random.nextInt(4) > 0 ? newFile() : edited(base.get(anyPath(base))));
        }
        int root = commit(base);
        SortedMap<String, File> left = changed(base);
        SortedMap<String, File> right = changed(random.nextInt(8) == 0 ? left : base);
        int leftTip = commit(left, root);
        int rightTip = commit(right, root);
        while (random.nextInt(3) == 0) {
            int[] third = random.nextInt(4) == 0 ? new int[] {commit(changed(base), root)} : new int[0];
            SortedMap<String, File> joined = joined(base, left, right);
            right = changed(random.nextBoolean() ? joined : joined(base, right, left));
            left = changed(joined);
            base = joined;
            int previous = leftTip;
            leftTip = commit(left, parents(leftTip, rightTip, third));
            rightTip = commit(right, parents(rightTip, previous, third));
        }
        history.pair(name, leftTip, rightTip);
    }

    /** One repetitive file. Under the union driver, git's tree also shows where its conflicts begin and end. */
    void addText(String name) {
        String path = random.nextBoolean() ? "text" : "text.md";
        boolean fewLines = random.nextInt(10) == 0;
        String text = fewLines ? commonLines(500 + random.nextInt(1000)) : lines(5 + random.nextInt(60));
        int root = commit(Map.of(path, File.plain(text)));
        int[] tips = new int[2];
        String shared = random.nextInt(4) == 0 ? editedText(text) : text;
        for (int side = 0; side < 2; side++) {
            String edited = shared;
            for (int edits = 1 + random.nextInt(fewLines ? 12 : 4); edits > 0; edits--) {
                edited = editedText(edited);
            }
            edited = fewLines && random.nextInt(4) == 0 ? commonLines(900) : edited;
            edited = random.nextInt(8) == 0 ? edited.stripTrailing() : edited;
            tips[side] = commit(Map.of(path, File.plain(edited)), root);
        }
        history.pair(name, tips[0], tips[1]);
    }

    private static int[] parents(int first, int second, int[] third) {
        return third.length == 0 ? new int[] {first, second} : new int[] {first, second, third[0]};
    }

    private int commit(Map<String, File> files, int... parents) {
        Map<String, File> all = new TreeMap<>(files);
        ATTRIBUTES.forEach((path, text) -> all.put(path, File.plain(text)));
        return history.commit(all, parents);
    }

    /** A merge as a careless person would make it: where both changed a file, ours. */
    private static SortedMap<String, File> joined(
            Map<String, File> base, SortedMap<String, File> ours, Map<String, File> theirs) {
        SortedMap<String, File> joined = new TreeMap<>(ours);
        joined.entrySet()
                .removeIf(file ->
                        !theirs.containsKey(file.getKey()) && file.getValue().equals(base.get(file.getKey())));
        theirs.forEach((path, file) -> {
            if (base.get(path) == ours.get(path)) {
                put(joined, path, file);
            }
        });
        return joined;
    }

    private SortedMap<String, File> changed(SortedMap<String, File> before) {
        SortedMap<String, File> files = new TreeMap<>(before);
        for (int changes = 1 + random.nextInt(4); changes > 0 && !files.isEmpty(); changes--) {
            String path = anyPath(files);
            File file = files.get(path);
            switch (random.nextInt(14)) {
                case 0, 1, 2, 3 -> files.put(path, edited(file));
                case 4, 5 -> put(files, newPath(), newFile());
                case 6 -> put(files, Trees.parent(path) + pick(NAMES), newFile());
                case 7 -> files.remove(path);
                case 8 -> put(files, newPath(), maybeEdited(file));
                case 9, 10 -> {
                    files.remove(path);
                    for (int copies = 1 + random.nextInt(5) / 3; copies > 0; copies--) {
                        put(
                                files,
                                random.nextBoolean() ? newPath() : pick(FOLDERS) + Trees.name(path),
                                maybeEdited(file));
                    }
                }
                case 11, 12 -> moveFolder(files, random.nextBoolean() ? Trees.parent(path) : pick(FOLDERS));
                default ->
                    files.put(
                            path,
                            file.mode().equals(File.PLAIN) && random.nextBoolean()
                                    ? new File(File.EXECUTABLE, file.content())
                                    : newFile());
            }
        }
        return files;
    }

    private void moveFolder(SortedMap<String, File> files, String folder) {
        String target = pick(FOLDERS) + (random.nextBoolean() ? "" : "new/");
        SortedMap<String, File> moved = new TreeMap<>(Trees.below(files, folder));
        files.keySet().removeAll(moved.keySet());
        moved.forEach((path, file) -> put(
                files,
                (random.nextInt(8) == 0 ? pick(FOLDERS) : target) + path.substring(folder.length()),
                maybeEdited(file)));
    }

    /** Replaces the files and folders that are in the way. */
    private static void put(SortedMap<String, File> files, String path, File file) {
        files.keySet().removeIf(other -> other.startsWith(path + "/") || path.startsWith(other + "/"));
        files.put(path, file);
    }

    private File newFile() {
        return switch (random.nextInt(24)) {
            case 0 -> File.plain("");
            case 1 -> File.plain("\0" + lines(10));
            case 2 -> new File(File.LINK, pick(NAMES));
            case 3 ->
                new File(File.SUBMODULE, String.valueOf(1 + random.nextInt(4)).repeat(40));
            case 4 -> new File(File.EXECUTABLE, lines(10));
            default -> File.plain(lines(3 + random.nextInt(25)));
        };
    }

    private File maybeEdited(File file) {
        return random.nextBoolean() ? file : edited(random.nextBoolean() ? file : edited(edited(file)));
    }

    private File edited(File file) {
        return new File(
                file.mode(),
                switch (file.mode()) {
                    case File.LINK -> pick(NAMES);
                    case File.SUBMODULE -> String.valueOf(1 + random.nextInt(4)).repeat(40);
                    default -> editedText(file.content());
                });
    }

    private String editedText(String text) {
        List<String> lines = new ArrayList<>(List.of(text.split("(?<=\n)")));
        int at = random.nextInt(lines.size() + 1);
        int from = random.nextInt(lines.size());
        String inserted = random.nextInt(3) == 0
                ? String.join("", lines.subList(from, Math.min(lines.size(), from + random.nextInt(6))))
                : lines(random.nextInt(4));
        lines.subList(at, Math.min(lines.size(), at + random.nextInt(4))).clear();
        lines.add(at, inserted);
        return String.join("", lines);
    }

    private String lines(int count) {
        return Stream.generate(() ->
                        random.nextInt(10) < repetition ? pick(COMMON_LINES) : "call(" + random.nextInt(200) + ");")
                .limit(count)
                .map(line -> line + lineEnd)
                .collect(Collectors.joining());
    }

    private String commonLines(int count) {
        return Stream.generate(() -> pick(COMMON_LINES) + lineEnd).limit(count).collect(Collectors.joining());
    }

    private String newPath() {
        return pick(FOLDERS) + pick(NAMES);
    }

    private String anyPath(Map<String, File> files) {
        return pick(List.copyOf(files.keySet()));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
