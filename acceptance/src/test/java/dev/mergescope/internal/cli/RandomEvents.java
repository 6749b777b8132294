package dev.mergescope.internal.cli;

import dev.mergescope.testdata.git.RealGit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A repository with a work tree for each branch, in which all happens that a busy day brings. */
final class RandomEvents {
    private static final String VET = "<packagedElement xmi:type='uml:Class' xmi:id='vet' name='Vet'/>";

    /** By path, what a file may hold. Some of these clash with others, in git, the compiler, a migration's number or a model. */
    private static final Map<String, List<String>> TEXTS = new TreeMap<>(
            Map.of(
                    "src/Cart.java",
                            List.of(
                                    "class Cart { int total() { return 0; } }",
                                    "class Cart { int sum() { return 0; } }"),
                    "src/Pay.java",
                            List.of("class Pay {}", "class Pay { int due = new Cart().total(); }", "class Pay { int"),
                    "src/Api.java", List.of("interface Api {}", "interface Api { void refund(); }"),
                    "src/Impl.java", List.of("class Impl {}", "class Impl implements Api {}"),
                    "notes.txt", List.of("one", "two", "three"),
                    "db/migration/V2__a.sql", List.of("select 1;"),
                    "db/migration/V2__b.sql", List.of("select 2;"),
                    "zoo.uml",
                            List.of(
                                    uml("zoo", VET),
                                    uml("zoo", ""),
                                    uml("zoo", VET.replace("Vet", "Doctor")),
                                    "<uml:Model"),
                    "farm.uml",
                            List.of(
                                    uml("farm", ""),
                                    uml(
                                            "farm",
                                            "<elementImport xmi:id='i'><importedElement href='zoo.uml#vet'/></elementImport>"))));

    private final Random random;
    private final RealGit main;
    private final Map<String, RealGit> trees = new TreeMap<>();
    private int created;

    RandomEvents(Path folder, long seed) throws IOException {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        main = RealGit.init(folder.resolve("main"));
        for (var file : TEXTS.entrySet()) {
            if (!file.getKey().startsWith("db/")) {
                main.write(file.getKey(), file.getValue().get(0));
            }
        }
        main.commit();
        while (trees.size() < 4) {
            addBranch();
        }
    }

    private static String uml(String id, String body) {
        return "<uml:Model xmlns:xmi='http://www.omg.org/XMI' xmlns:uml='http://www.eclipse.org/uml2/5.0.0/UML' xmi:id='"
                + id + "'>" + body + "</uml:Model>";
    }

    Path folder() {
        return main.folder();
    }

    /** Makes something happen, and tells what. */
    String next() throws IOException {
        String branch = pick(new ArrayList<>(trees.keySet()));
        RealGit tree = trees.get(branch);
        String event = pick(List.of(
                "type", "type", "type", "push", "push", "amend", "discard", "rebase", "land", "squash", "trunk",
                "rewind", "replace", "pack", "gc", "rename"));
        switch (event) {
            case "type" -> edit(tree);
            case "push" -> edit(tree).commit();
            case "amend" -> edit(tree).attempt("commit", "--all", "--amend", "--allow-empty", "--message=Amended");
            case "discard" -> {
                tree.run("reset", "--hard");
                tree.run("clean", "--force", "-d");
            }
            case "rebase" -> tree.commit().attempt("rebase", "main").or(() -> tree.attempt("rebase", "--abort"));
            case "land", "squash" -> {
                if (main.attempt("merge", event.equals("land") ? "--no-edit" : "--squash", branch)
                        .isEmpty()) {
                    main.run("reset", "--hard");
                }
                main.commit();
            }
            case "trunk" -> edit(main).commit();
            case "rewind" -> main.attempt("reset", "--hard", "HEAD~");
            case "replace" -> {
                main.run(
                        "worktree",
                        "remove",
                        "--force",
                        trees.remove(branch).folder().toString());
                main.run("branch", "-D", branch);
                addBranch();
            }
            case "pack" -> main.run("pack-refs", "--all");
            case "gc" -> {
                main.run("reflog", "expire", "--expire=all", "--all");
                main.run("gc", "--prune=now");
            }
            default -> {
                tree.run("branch", "--move", branch + "r");
                trees.put(branch + "r", trees.remove(branch));
            }
        }
        return event + " " + branch;
    }

    private void addBranch() throws IOException {
        String name = "b" + created++;
        trees.put(
                name,
                edit(main.workTree(main.folder().resolveSibling(name), name)).commit());
    }

    private RealGit edit(RealGit tree) throws IOException {
        String path = pick(new ArrayList<>(TEXTS.keySet()));
        List<String> texts = new ArrayList<>(TEXTS.get(path));
        Path file = tree.folder().resolve(path);
        if (texts.size() > 1) {
            texts.remove(Files.readString(file));
        }
        tree.write(path, pick(texts));
        return tree;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
