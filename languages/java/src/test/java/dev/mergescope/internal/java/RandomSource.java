package dev.mergescope.internal.java;

import java.util.Random;

/** A small class out of few names, so that classes often hide, overload, override and lose one another's members. */
record RandomSource(String path, String text) {
    private static final String[] TYPES = {"A", "B", "C", "D", "List"};

    static RandomSource next(Random random) {
        int index = random.nextInt(TYPES.length);
        String name = TYPES[index];
        String inPackage = pick(random, "p", "p", "p", "q", "q", "r");
        StringBuilder text = new StringBuilder("package " + inPackage + ";\n")
                .append(pick(
                        random,
                        "",
                        "import java.util.*;",
                        "import q.*;",
                        "import p.*; import q.*;",
                        "import p.A;",
                        "import absent.D;"))
                .append("\n" + pick(random, "public ", "public ", "public ", "") + "class " + name)
                .append(index > 0 && random.nextBoolean() ? " extends " + TYPES[random.nextInt(index)] : "")
                .append(" {\n");
        for (int member = random.nextInt(4); member >= 0; member--) {
            String type = pick(random, TYPES);
            text.append(pick(
                    random,
                    "public " + type + " f" + member + ";",
                    "public " + type + " m" + member + "(" + pick(random, "", "int i", "long l", "A a")
                            + ") { return null; }",
                    "Object use" + member + "(" + type + " x) { return x."
                            + pick(random, "m0()", "m0(1)", "m1(x).f0", "f0.m1()", "f1") + "; }",
                    "Object make" + member + " = new " + type + "().m0(null);"));
        }
        String root = pick(random, "core/src", "core/src", "core/src", "core/src/main/java", "web/src");
        return new RandomSource(root + "/" + inPackage + "/" + name + ".java", text + "\n}\n");
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
