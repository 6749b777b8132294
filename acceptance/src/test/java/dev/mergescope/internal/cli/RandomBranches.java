package dev.mergescope.internal.cli;

import dev.mergescope.testdata.git.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A trunk and some branches, each of which makes a few choices anew in files of every kind. */
final class RandomBranches {
    /** In braces are a choice's alternatives, the first of which is sound. A file that comes out blank is absent. */
    private static final Map<String, Map<String, String>> FILES_BY_KIND = Map.of(
            "java",
            Map.of(
                    "src/Cart.java",
                            "class Cart «|extends Base» {«int total() { return 0; }|»«|int size;»«|int size;»}",
                    "src/Base.java", "class Base {«|int total() { return 1; }|final int total() { return 1; }»}",
                    "src/Pay.java", "class Pay {«|int due = new Cart().total();»«|Api api = () -> {};»}",
                    "src/Api.java", "«interface Api { void pay(); }|interface Api { void pay(); void refund(); }|»",
                    "src/Card.java", "«|class Card implements Api { public void pay() {} }»"),
            "keys",
            Map.of(
                    "db/migration/V1__start.sql", "«select 1;|»",
                    "db/migration/V2__a.sql", "«|select 2;»",
                    "db/migration/V2__b.sql", "«|select 3;»",
                    "app.yml", "«|port: 1»«name: a|name: b»«|port: 2»end: 0",
                    "pay.proto",
                            "syntax = 'proto3'; «|import \"fee.proto\";» message Pay {«|int32 a = 1;»«|int32 b = 1;|reserved 1;»}",
                    "fee.proto", "«syntax = 'proto3'; message Fee {}|»"),
            "builds",
            Map.of(
                    "pom.xml",
                            pom(
                                    "all",
                                    "<packaging>pom</packaging><modules>«<module>a</module>|»<module>b</module></modules>"),
                    "a/pom.xml", "«" + pom("a", "") + "|" + pom("a", dependingOn("b")) + "|»",
                    "b/pom.xml", pom("b", "«|" + dependingOn("a") + "»")),
            "xmi",
            Map.of(
                    "zoo.uml",
                            uml(
                                    "zoo",
                                    "«" + type("vet", "Vet") + "|" + type("vet", "Doctor") + "|»«|" + type("cat", "Cat")
                                            + "»«|" + type("cat", "Lion") + "|" + type("tom", "Cat") + "»"),
                    "farm.uml",
                            uml(
                                    "farm",
                                    "«|<elementImport xmi:id='i'><importedElement href='zoo.uml#vet'/></elementImport>»")));

    private static final Pattern CHOICE = Pattern.compile("«([^»]*)»");

    private final Map<String, String> templates;
    private final Random random;
    private final List<Choice> choices = new ArrayList<>();

    private record Choice(String path, int offset, int alternatives) {}

    private RandomBranches(Map<String, String> templates, long seed) {
        this.templates = new TreeMap<>(templates);
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.templates.forEach((path, text) -> CHOICE.matcher(text)
                .results()
                .forEach(choice -> choices.add(
                        new Choice(path, choice.start(), choice.group(1).split("\\|", -1).length))));
    }

    /** Every third branch starts behind the trunk. */
    static Path in(Path folder, String kind, long seed, int branches) {
        RandomBranches generator = new RandomBranches(FILES_BY_KIND.get(kind), seed);
        TestRepository repository = TestRepository.bare(folder);
        String start = generator.commit(repository.commit("main"), Map.of(), Map.of());
        Map<Choice, Integer> trunk = generator.changed(Map.of());
        generator.commit(repository.commit("main"), Map.of(), trunk);
        for (int number = 0; number < branches; number++) {
            String name = "b" + number;
            Map<Choice, Integer> base = number % 3 == 0 ? Map.of() : trunk;
            repository.branch(name, number % 3 == 0 ? start : "main");
            Map<Choice, Integer> own = generator.changed(number % 4 == 0 ? generator.changed(base) : base);
            generator.commit(repository.commit(name).write(name + ".txt", name), base, own);
        }
        return folder;
    }

    private Map<Choice, Integer> changed(Map<Choice, Integer> before) {
        Choice choice = choices.get(random.nextInt(choices.size()));
        Map<Choice, Integer> after = new HashMap<>(before);
        after.put(
                choice,
                (before.getOrDefault(choice, 0) + 1 + random.nextInt(choice.alternatives() - 1))
                        % choice.alternatives());
        return after;
    }

    private String commit(TestRepository.Commit commit, Map<Choice, Integer> before, Map<Choice, Integer> after) {
        for (String path : templates.keySet()) {
            if (!text(path, after).isBlank()) {
                commit.write(path, text(path, after).strip() + "\n");
            } else if (!text(path, before).isBlank()) {
                commit.delete(path);
            }
        }
        return commit.create();
    }

    /** Each choice is on a line of its own, far enough from the next for git. */
    private String text(String path, Map<Choice, Integer> chosen) {
        return CHOICE.matcher(templates.get(path)).replaceAll(choice -> {
            String[] alternatives = choice.group(1).split("\\|", -1);
            return "\n" + alternatives[chosen.getOrDefault(new Choice(path, choice.start(), alternatives.length), 0)]
                    + " \n" + " ".repeat(choice.start() % 7 + 1) + "\n";
        });
    }

    private static String pom(String name, String body) {
        return "<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>" + name
                + "</artifactId><version>1</version>" + body + "</project>";
    }

    private static String dependingOn(String name) {
        return "<dependencies><dependency><groupId>shop</groupId><artifactId>" + name
                + "</artifactId><version>1</version></dependency></dependencies>";
    }

    private static String type(String id, String name) {
        return "<packagedElement xmi:type='uml:Class' xmi:id='" + id + "' name='" + name + "'/>";
    }

    private static String uml(String id, String body) {
        return "<uml:Model xmlns:xmi='http://www.omg.org/XMI' xmlns:uml='http://www.eclipse.org/uml2/5.0.0/UML' xmi:id='"
                + id + "'>" + body + "</uml:Model>";
    }
}
