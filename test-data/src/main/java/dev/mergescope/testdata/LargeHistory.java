package dev.mergescope.testdata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/**
 * A seeded history of classes and methods with the proportions of a real one: about 90 new elements a version, half of
 * which are gone by the end. Side branches leave the main line and are merged back, and some may stay open.
 */
public final class LargeHistory {
    private static final int BRANCH_LENGTH = 10;
    private static final int METHODS_PER_VERSION = 11;
    private static final int CALLS_PER_METHOD = 4;

    private final Random random;
    private final Writer out;
    private final double methodsPerVersion;
    private final List<String> classes = new ArrayList<>();
    private final List<String> methods = new ArrayList<>();
    private final Map<String, String> returned = new HashMap<>();
    private double methodsDue;
    private int versions;
    private int ids;
    private String head = "";

    /** What one version does. */
    private record Edit(List<String> remove, List<Map<String, Object>> add, Map<String, Map<String, Object>> set) {
        Edit() {
            this(new ArrayList<>(), new ArrayList<>(), new TreeMap<>());
        }

        void edge(String source, String type, String target) {
            add.add(new TreeMap<>(Map.of("type", type, "source", source, "target", target)));
        }
    }

    private LargeHistory(long seed, Writer out, double methodsPerVersion) {
        this.methodsPerVersion = methodsPerVersion;
        this.random = new Random(seed);
        this.out = out;
    }

    /** Each side branch brings 100 merges, and the open branches one for each pair of them. */
    public static void write(Path file, long seed, int versions, int sideBranches, int openBranches)
            throws IOException {
        try (Writer out =
                new BufferedWriter(new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(file)), UTF_8))) {
            out.write(SampleHistory.json(
                    Map.of("types", new TreeMap<>(Map.of("Class", List.of("Type"), "Method", List.of("Member"))))));
            // The main line makes up for the little that side branches add, so that size goes with the versions.
            double mainShare = 1 - (double) sideBranches * BRANCH_LENGTH / versions;
            LargeHistory history = new LargeHistory(seed, out, METHODS_PER_VERSION / mainShare);
            for (int branch = 1; branch <= sideBranches; branch++) {
                history.advanceTo(Math.max(1, versions * branch / sideBranches - 2 * BRANCH_LENGTH - 2));
                history.branchAndMerge();
            }
            history.advanceTo(versions);
            history.openBranches(openBranches);
        }
    }

    private void advanceTo(int count) throws IOException {
        while (versions < count) {
            head = commit(head.isEmpty() ? List.of() : List.of(head), List.of(), develop());
        }
    }

    private Edit develop() {
        Edit edit = new Edit();
        methodsDue += methodsPerVersion;
        int added = (int) methodsDue;
        methodsDue -= added;
        for (int i = 0; i < added / 2 && methods.size() > 50; i++) {
            Collections.swap(methods, random.nextInt(methods.size()), methods.size() - 1);
            String method = methods.remove(methods.size() - 1);
            returned.remove(method);
            edit.remove().add(method);
        }
        if (!methods.isEmpty() && random.nextInt(4) == 0) {
            revise(pick(methods), edit);
        }
        String owner = "org.example.generated.Class" + ids++;
        edit.add().add(new TreeMap<>(Map.of("id", owner, "type", "Class")));
        if (!classes.isEmpty() && random.nextInt(3) > 0) {
            edit.edge(owner, "extends", pick(classes));
        }
        classes.add(owner);
        for (int i = 0; i < added; i++) {
            addMethod(owner, edit);
        }
        return edit;
    }

    /** Renames a method and changes its return type, now and then without dropping the old one. */
    private void revise(String method, Edit edit) {
        String type = pick(classes);
        edit.set().put(method, Map.of("name", "renamed" + random.nextInt(20)));
        String before = requireNonNull(returned.get(method));
        if (!before.isEmpty() && !before.equals(type)) {
            if (random.nextInt(20) > 0) {
                edit.remove().add(method + "-returns->" + before);
            }
            edit.edge(method, "returns", type);
            returned.put(method, "");
        }
    }

    private void addMethod(String owner, Edit edit) {
        String method = owner + "#method" + ids++ + "()";
        edit.add()
                .add(new TreeMap<>(Map.of(
                        "id", method, "type", "Method", "attributes", Map.of("name", "m" + random.nextInt(3000)))));
        if (random.nextInt(1000) > 0) {
            edit.edge(owner, "declares", method);
        }
        String type = pick(classes);
        if (!methods.isEmpty()) {
            String overridden = pick(methods);
            if (random.nextInt(6) == 0 && !returned.getOrDefault(overridden, "").isEmpty()) {
                edit.edge(method, "overrides", overridden);
                type = returned.getOrDefault(overridden, type);
            }
            Stream.generate(() -> pick(methods))
                    .limit(CALLS_PER_METHOD)
                    .distinct()
                    .forEach(callee -> edit.edge(method, "calls", callee));
        }
        edit.edge(method, "returns", type);
        returned.put(method, type);
        methods.add(method);
    }

    /** The branch calls methods, some of which the main line deletes meanwhile. The merge favours deletion. */
    private void branchAndMerge() throws IOException {
        String tip = head;
        Edit merged = new Edit();
        for (int i = 0; i < BRANCH_LENGTH; i++) {
            Edit edit = newCaller();
            merged.add().addAll(edit.add());
            tip = commit(List.of(tip), List.of(), edit);
        }
        advanceTo(versions + BRANCH_LENGTH);
        merged.add()
                .removeIf(element -> "calls".equals(element.get("type"))
                        && !returned.containsKey(String.valueOf(element.get("target"))));
        head = commit(List.of(head, tip), List.of(), merged);
    }

    private Edit newCaller() {
        Edit edit = new Edit();
        String caller = "org.example.generated.Client#method" + ids++ + "()";
        edit.add().add(new TreeMap<>(Map.of("id", caller, "type", "Method")));
        edit.edge(pick(classes), "declares", caller);
        Stream.generate(() -> pick(methods)).limit(10).distinct().forEach(callee -> edit.edge(caller, "calls", callee));
        return edit;
    }

    private void openBranches(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            Edit edit = newCaller();
            String deleted = pick(methods);
            edit.remove().add(deleted);
            edit.add().removeIf(element -> deleted.equals(element.get("target")));
            commit(List.of(head), List.of("feature/" + i), edit);
        }
    }

    private String commit(List<String> parents, List<String> refs, Edit edit) throws IOException {
        String name = "v" + versions++;
        out.write(SampleHistory.json(new TreeMap<>(Map.of(
                "version",
                name,
                "parents",
                parents,
                "refs",
                refs,
                "remove",
                edit.remove(),
                "add",
                edit.add(),
                "set",
                edit.set()))));
        return name;
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
