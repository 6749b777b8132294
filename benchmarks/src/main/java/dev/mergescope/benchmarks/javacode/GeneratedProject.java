package dev.mergescope.benchmarks.javacode;

import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.Random;

/**
 * A project of 1,000 classes of 100 lines in 50 packages. Each class implements an interface and uses three others, most
 * often those of the lowest layers. Branches edit bodies, add methods and classes, and some rename a method.
 */
final class GeneratedProject {
    private static final int CLASSES = 1000;
    private static final int METHODS = 8;
    private static final int EDITS = 12;

    private final Random random = new Random(1);
    private final TestRepository repository;

    private GeneratedProject(Path folder) {
        repository = TestRepository.bare(folder);
        TestRepository.Commit first = repository.commit("main");
        first.write(
                "src/main/java/app/Service.java",
                "package app;\n\npublic interface Service {\n    int step0(int seed);\n}\n");
        for (int number = 0; number < CLASSES; number++) {
            first.write(pathOf(number), source(number, -1, 0));
        }
        first.create();
    }

    /** Main and further branches. Every fifth renames a method that the branch after it starts to call. */
    static void withBranches(Path folder, int branches) {
        GeneratedProject project = new GeneratedProject(folder);
        for (int branch = 1; branch < branches; branch++) {
            String name = "feature/%02d".formatted(branch);
            project.repository.branch(name, "main");
            for (int commit = 0; commit < 3; commit++) {
                project.edit(name, EDITS / 3, branch).create();
            }
            int renamed = branch - branch % 5;
            TestRepository.Commit last = project.repository.commit(name);
            if (branch % 5 == 0) {
                last.write(pathOf(renamed), source(renamed, -1, 0).replace("describe()", "summary()"));
            }
            last.write("src/main/java/app/Feature" + branch + ".java", feature(branch, branch % 5 == 1 ? renamed : 99))
                    .create();
            if (branch % 10 == 0 || branch == branches - 1) {
                project.edit("main", EDITS, 100 + branch).create();
            }
        }
    }

    static void withCommits(Path folder, int commits) {
        GeneratedProject project = new GeneratedProject(folder);
        for (int commit = 1; commit < commits; commit++) {
            project.edit("main", 4, commit).create();
        }
    }

    /** Edits leave out the first classes, so that they do not undo a rename. */
    private TestRepository.Commit edit(String branch, int files, int mark) {
        TestRepository.Commit commit = repository.commit(branch);
        for (int file = 0; file < files; file++) {
            int number = 40 + random.nextInt(CLASSES - 40);
            commit.write(pathOf(number), source(number, random.nextInt(METHODS), mark));
        }
        return commit;
    }

    private static String feature(int branch, int used) {
        return """
                package app;

                public class Feature%d {
                    String show(%s part) {
                        return part.describe();
                    }
                }
                """.formatted(branch, nameOf(used));
    }

    private static String source(int number, int editedMethod, int mark) {
        Random fixed = new Random(number * 7919L);
        StringBuilder text = new StringBuilder("""
                package app.p%d;

                import java.util.ArrayList;
                import java.util.List;

                public class Part%d implements app.Service {
                    private final List<String> names = new ArrayList<>();
                """.formatted(number / 20, number));
        for (int field = 0; field < 3; field++) {
            int used = (int) (number * Math.pow(fixed.nextDouble(), 3));
            text.append("    private %s part%d;\n".formatted(nameOf(used), field));
        }
        for (int method = 0; method < METHODS; method++) {
            text.append("""

                        public int step%d(int seed) {
                            int total = seed + %d;
                            for (String name : names) {
                                total += name.length() * part%d.step%d(total);
                            }
                            if (total > names.size()) {
                                names.removeIf(name -> name.startsWith("part" + seed));
                            }
                            return Math.max(total, seed);
                        }
                    """.formatted(method, method == editedMethod ? mark : 0, method % 3, fixed.nextInt(METHODS)));
            if (method == editedMethod && mark % 2 == 0) {
                text.append("\n    public int extra%d() {\n        return step%d(1);\n    }\n".formatted(mark, method));
            }
        }
        return text.append("    public String describe() { return names.toString(); }\n}\n")
                .toString();
    }

    private static String nameOf(int number) {
        return "app.p" + number / 20 + ".Part" + number;
    }

    private static String pathOf(int number) {
        return "src/main/java/" + nameOf(number).replace('.', '/') + ".java";
    }
}
