package dev.mergescope.internal.xmi.extract;

import dev.mergescope.internal.kind.Extraction;
import dev.mergescope.internal.xmi.workspace.ModelFile;
import dev.mergescope.internal.xmi.workspace.Unreadable;
import dev.mergescope.internal.xmi.xml.Edition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What imports have learnt about the model files beyond the graph. It only ever grows, like the store. */
public final class Notes {
    private static final String RULE = "rule ";
    private static final String UNREADABLE = "unreadable ";
    private static final String DEFECT = "defect ";
    private static final String EDITION = "edition";
    private static final String READ = "read";

    private final SortedMap<String, String> entries;

    public Notes(Map<String, String> stored) {
        this.entries = new TreeMap<>(stored);
    }

    Map<String, String> entries() {
        return entries;
    }

    void add(ModelFile file) {
        entries.put(READ, "");
        BuiltInRules.filesFor(file.document).forEach(name -> entries.put(name, ""));
    }

    public boolean hasFiles() {
        return entries.containsKey(READ);
    }

    /** Whether some file is one that the rule file is about. Without a repository to go by, there may be. */
    boolean mayNeed(String ruleFile) {
        return entries.containsKey(ruleFile) || !hasFiles();
    }

    /** The edition of the store that the steps go into. One that the first release began has no note of it. */
    Edition keepEdition(List<Extraction.Step> steps) {
        Set<String> commits = steps.stream().map(Extraction.Step::commit).collect(Collectors.toSet());
        if (!hasFiles()
                && !steps.isEmpty()
                && steps.stream().allMatch(step -> step.parent() == null || commits.contains(step.parent()))) {
            entries.put(EDITION, "3");
        }
        return entries.containsKey(EDITION) ? Edition.CURRENT : Edition.FIRST;
    }

    /** The second edition reads files as the third does, but has no nodes for their defects. */
    public boolean storesDefects() {
        return "3".equals(entries.get(EDITION));
    }

    void addDefect(String rule) {
        entries.put(DEFECT + rule, "");
    }

    boolean mayHaveDefect(String rule) {
        return entries.containsKey(DEFECT + rule) || !hasFiles();
    }

    void removeRules(Predicate<String> names) {
        under(RULE).keySet().removeIf(key -> names.test(key.substring(RULE.length())));
    }

    void addRules(Map<String, String> textsByName) {
        textsByName.forEach((name, text) -> entries.put(RULE + name, text));
    }

    public List<String> derivedRules() {
        return List.copyOf(under(RULE).values());
    }

    /** Whether it is news. */
    boolean add(Unreadable file) {
        return entries.putIfAbsent(UNREADABLE + file.blob() + " " + file.path(), file.commit() + " " + file.reason())
                == null;
    }

    public List<Unreadable> unreadable() {
        List<Unreadable> files = new ArrayList<>();
        under(UNREADABLE).forEach((key, value) -> {
            String[] parts = key.split(" ", 3);
            String[] commitAndReason = value.split(" ", 2);
            files.add(new Unreadable(parts[2], parts[1], commitAndReason[0], commitAndReason[1]));
        });
        return files;
    }

    private SortedMap<String, String> under(String prefix) {
        return entries.subMap(prefix, prefix + Character.MAX_VALUE);
    }
}
