package dev.mergescope.testdata.git;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Repositories whose branches all edit one class. */
public final class BusyFile {
    private static final String PATH = "src/main/java/shop/Prices.java";
    private static final String RATES = "src/main/java/shop/Rates.java";
    private static final String NOTES = "NOTES.txt";

    private BusyFile() {}

    /** Each branch changes a number in a method of its own. */
    public static void withSeparateEdits(Path folder, int methods, int branches) {
        TestRepository repository = TestRepository.bare(folder);
        repository.commit("main").write(PATH, classOf(methods(methods))).create();
        for (int branch = 0; branch < branches; branch++) {
            List<String> edited = methods(methods);
            edited.set(branch, edited.get(branch).replace("+ 1", "+ 2"));
            repository
                    .branch("b" + branch, "main")
                    .commit("b" + branch)
                    .write(PATH, classOf(edited))
                    .create();
        }
    }

    /** The edits may conflict, or break each other. With an odd seed, the trunk edits the class too, halfway through. */
    public static void withRandomEdits(Path folder, int seed, int branches) {
        Random random = new Random(seed);
        TestRepository repository = TestRepository.bare(folder);
        List<String> trunk = methods(8);
        repository
                .commit("main")
                .write(PATH, classOf(trunk))
                .write(RATES, rates("vat"))
                .write(NOTES, notes(-1, ""))
                .create();
        for (int branch = 0; branch < branches; branch++) {
            if (seed % 2 == 1 && branch == branches / 2) {
                trunk.set(0, trunk.get(0).replace("int a = 1;", "int a = 1;\n        a++;"));
                repository.commit("main").write(PATH, classOf(trunk)).create();
            }
            TestRepository.Commit commit =
                    repository.branch("b" + branch, "main").commit("b" + branch);
            List<String> edited = new ArrayList<>(trunk);
            int method = random.nextInt(edited.size());
            String body = edited.get(method);
            edited.set(
                    method,
                    switch (branch % 7) {
                        case 0 -> body.replace("+ 1", "+ Rates.vat()");
                        case 1 -> body.replace("int a = 1;", "int a = 1, b = 1;");
                        case 2 -> body.replace("return a", "int b = 2;\n        return a");
                        case 3 -> body.replace("+ 1", "+ m" + random.nextInt(edited.size()) + "()");
                        case 4 -> body.replace("()", "(int unused)");
                        default -> body.replace("+ 1", "+ " + branch);
                    });
            if (branch % 7 == 5) {
                commit.write(RATES, rates("tax"));
            }
            commit.write(PATH, classOf(edited))
                    .write(NOTES, notes(random.nextInt(30), "b" + branch))
                    .create();
        }
    }

    private static List<String> methods(int count) {
        return new ArrayList<>(IntStream.range(0, count)
                .mapToObj("    int m%d() {\n        int a = 1;\n\n        return a + 1;\n    }\n"::formatted)
                .toList());
    }

    private static String classOf(List<String> methods) {
        return "package shop;\n\nclass Prices {\n" + String.join("\n", methods) + "}\n";
    }

    private static String rates(String method) {
        return "package shop;\n\nclass Rates { static int " + method + "() { return 19; } }\n";
    }

    /** Its lines repeat, so that git has a choice of where an inserted one lies. */
    private static String notes(int place, String word) {
        return String.join(
                "",
                IntStream.range(0, 30)
                        .mapToObj(line -> (line == place ? word + "\n-\n" : "") + (line % 3 == 0 ? line + "\n" : "-\n"))
                        .toList());
    }
}
