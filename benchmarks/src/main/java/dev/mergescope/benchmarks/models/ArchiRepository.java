package dev.mergescope.benchmarks.models;

import dev.mergescope.testdata.git.TestRepository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;

/** Generates a coArchi repository: elements, relationships and views, edited over 700 commits with 100 merges. */
final class ArchiRepository {
    private static final int ELEMENTS = 4_000;
    private static final int RELATIONSHIPS = 5_700;
    private static final int VIEWS = 300;
    private static final int FOLDERS = 40;
    private static final int SHAPES_PER_VIEW = 60;
    private static final int MERGES = 100;
    private static final int COMMITS_PER_BRANCH = 3;

    private final Random random = new Random(1);
    private final Map<String, String> files = new HashMap<>();
    private final List<String> elements = new ArrayList<>();
    private final List<String> editable = new ArrayList<>();
    private final List<String> views = new ArrayList<>();

    private ArchiRepository() {}

    /** Loose objects are slow to read, which would flatter a ratio. */
    static Path packedIn(Path folder) throws IOException, InterruptedException {
        new ArchiRepository().fill(TestRepository.bare(folder));
        if (new ProcessBuilder("git", "-C", folder.toString(), "repack", "-adq")
                        .inheritIO()
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("git could not pack the generated repository");
        }
        return folder;
    }

    private void fill(TestRepository repository) {
        files.put("model/folder.xml", root("ArchimateModel", id(), ""));
        for (String top : List.of("business", "relations", "diagrams")) {
            files.put("model/" + top + "/folder.xml", root("Folder", id(), ""));
            for (int folder = 0; folder < FOLDERS; folder++) {
                files.put("model/" + top + "/" + folder + "/folder.xml", root("Folder", id(), ""));
            }
        }
        for (int count = 0; count < ELEMENTS + RELATIONSHIPS + VIEWS; count++) {
            if (count < ELEMENTS) {
                elements.add(add("business", "BusinessObject", properties(), editable));
            } else if (count < ELEMENTS + RELATIONSHIPS) {
                add("relations", "AssociationRelationship", link("source") + link("target"), editable);
            } else {
                add("diagrams", "ArchimateDiagramModel", shapes(), views);
            }
        }
        TestRepository.Commit first = repository.commit("main");
        files.forEach(first::write);
        first.create();
        for (int merge = 0; merge < MERGES; merge++) {
            repository.branch("work", "main");
            List<String> edited = new ArrayList<>();
            for (int commit = 0; commit < COMMITS_PER_BRANCH; commit++) {
                // The other branch may link to that element meanwhile, which is a conflict.
                edit(repository.commit("main").delete(removeAnElement()));
                edited.addAll(edit(repository.commit("work")));
            }
            TestRepository.Commit merged = repository.commit("main").merging("work");
            edited.stream()
                    .filter(files::containsKey)
                    .forEach(path -> merged.write(path, files.getOrDefault(path, "")));
            merged.create();
        }
    }

    private String removeAnElement() {
        String path = editable.remove(random.nextInt(ELEMENTS / 2));
        files.remove(path);
        return path;
    }

    private List<String> edit(TestRepository.Commit commit) {
        List<String> paths = new ArrayList<>();
        for (int count = 0; count < 50; count++) {
            String path = count < 10 ? pick(views) : pick(editable);
            String addition = count < 10 ? shape() : property("Note " + random.nextInt(1000));
            files.computeIfPresent(path, (key, text) -> text.replace("</archimate:", addition + "</archimate:"));
            commit.write(path, files.getOrDefault(path, ""));
            paths.add(path);
        }
        commit.create();
        return paths;
    }

    private String add(String top, String type, String body, List<String> paths) {
        String id = id();
        String path = "model/" + top + "/" + random.nextInt(FOLDERS) + "/" + type + "_" + id + ".xml";
        files.put(path, root(type, id, body));
        paths.add(path);
        return id;
    }

    private String root(String type, String id, String body) {
        return "<archimate:" + type + "\n    xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"\n"
                + "    xmlns:archimate=\"http://www.archimatetool.com/archimate\"\n    name=\"" + type + " "
                + random.nextInt(100_000) + "\"\n    id=\"" + id + "\">\n" + body + "</archimate:" + type + ">\n";
    }

    private String properties() {
        return property("Status") + property("Owner") + property("Source") + property("Object ID");
    }

    private String property(String key) {
        return "  <properties\n      key=\"" + key + "\"\n      value=\"" + id() + "\"/>\n";
    }

    private String shapes() {
        StringBuilder shapes = new StringBuilder();
        for (int count = 0; count < SHAPES_PER_VIEW; count++) {
            shapes.append(shape());
        }
        return shapes.toString();
    }

    private String shape() {
        return "  <children\n      xsi:type=\"archimate:DiagramModelArchimateObject\"\n      id=\"" + id()
                + "\"\n      fillColor=\"#ffffb5\">\n    <bounds\n        x=\"" + random.nextInt(2000)
                + "\"\n        y=\"" + random.nextInt(2000) + "\"\n        width=\"120\"\n        height=\"55\"/>\n"
                + link("archimateElement") + "  </children>\n";
    }

    private String link(String feature) {
        String id = pick(elements);
        return "    <" + feature + "\n        xsi:type=\"archimate:BusinessObject\"\n        href=\"BusinessObject_"
                + id + ".xml#" + id + "\"/>\n";
    }

    private String id() {
        return "id-" + new UUID(random.nextLong(), random.nextLong());
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
